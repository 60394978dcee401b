// The checks of a deployment's chain and contracts, which are the same on every FHE host.

import { type Address, createPublicClient, formatEther, zeroAddress } from 'viem';
import { t } from '../base/translate';
import { factoryOf } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { readAnswers } from '../chain/contracts/profile';
import { countRelayedGames, listRelayedGames, RECENT_GAMES } from '../chain/contracts/relayed-games';
import { describeError } from '../chain/describe-error';
import { readChainTime } from '../chain/node/chain-time';
import { CLIENT_OPTIONS, rpcTransport } from '../chain/node/clients';
import { isRpcOutage } from '../chain/node/failures';
import {
  DrawTooLargeError,
  estimateDraw,
  SIMULATED_PLAYER,
  simulateDrawStep,
  simulatedStart,
} from '../chain/send/draw-gas';
import { type Check, failed, ok, skipped, warning } from '../fhe/check';
import type { FheNetwork } from '../fhe/host';
import { readGasFigures } from '../fhe/hosts';
import { RELAYER_TIMEOUT_SECONDS } from '../game/mode';
import { REDEPLOY_ADVICE, RPC_ADVICE } from './advice';
import { checkProvenance } from './provenance';

/** A relayer should be able to pay for this many words. */
const MIN_RELAYER_WORDS = 20;

const roundedEther = (wei: bigint): number => Number(Number(formatEther(wei)).toPrecision(4));

/** Checks that at least one of the deployment's nodes answers, and that none serves another chain. */
export const rpcCheck: Check = {
  id: 'rpc',
  title: t('RPC and chain id'),
  needs: [],
  advice: RPC_ADVICE,
  async run({ network: { reader, deployment } }) {
    // A node that is down does no harm while another answers, but a node on another chain would give wrong answers.
    const chainIdAt = (url: string): Promise<number> =>
      createPublicClient({ ...CLIENT_OPTIONS, transport: rpcTransport(url) }).getChainId();
    const answers = await Promise.allSettled([deployment.urls.rpc, ...(deployment.nodes ?? [])].map(chainIdAt));
    const ids = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
    const other = ids.find((chainId) => chainId !== deployment.chainId);
    if (other !== undefined)
      return failed(
        t('The RPC URL serves chain {0}, not chain {1}. Use a URL for chain {1}.', other, deployment.chainId),
      );
    if (ids.length === 0 && answers[0]?.status === 'rejected') throw answers[0].reason;
    const found = t('Chain {0}, at block {1}.', deployment.chainId, String(await reader.getBlockNumber()));
    return ok(answers.length > 1 ? t('{0} {1} of its {2} nodes answer.', found, ids.length, answers.length) : found);
  },
};

/** Checks that the account can pay for a draw, unless a sponsor pays for it. */
export const balanceCheck: Check = {
  id: 'balance',
  title: t('Balance'),
  needs: ['rpc'],
  advice: RPC_ADVICE,
  async run({ network, account }) {
    const { reader } = network;
    if (!account) return skipped(t('No account was given.'));
    const [balance, price] = await Promise.all([reader.getBalance({ address: account }), reader.getGasPrice()]);
    const { preparedStart, draw } = await readGasFigures(network);
    const needed = price * BigInt(preparedStart + draw);
    return balance > needed || network.deployment.sponsor
      ? ok(t('{0} has {1} ETH.', account, roundedEther(balance)))
      : warning(
          t(
            '{0} has {1} ETH, and starting a game needs {2}. Send it some.',
            account,
            roundedEther(balance),
            roundedEther(needed),
          ),
        );
  },
};

/** Checks that the contracts exist, agree with the deployment file, and have word lists that this version knows. */
export const contractsCheck: Check = {
  id: 'contracts',
  title: t('Contracts and list roots'),
  needs: ['rpc'],
  advice: REDEPLOY_ADVICE,
  async run({ network }) {
    const { reader, deployment } = network;
    for (const name of ['factory', 'answerTable', 'permitRevoker'] as const) {
      const address = deployment.contracts[name];
      if (!(await reader.getCode({ address })))
        return failed(t('There is no {0} contract at {1}. If the chain was reset, deploy again.', name, address));
    }
    const factory = factoryOf(network);
    const [answers, relayer, firstDay] = await Promise.all([
      reader.readContract({ ...factory, functionName: 'answers' }),
      reader.readContract({ ...factory, functionName: 'relayer' }),
      reader.readContract({ ...factory, functionName: 'firstDay' }),
    ]);
    if (
      answers !== deployment.contracts.answerTable ||
      relayer !== (deployment.relayer ?? zeroAddress) ||
      firstDay !== deployment.firstDay
    )
      return failed(
        t(
          'The factory has another table, relayer or first day than the deployment says. Ask its operator for a new file.',
        ),
      );
    const { length } = await readAnswers(network);
    return ok(t('The factory is at {0}, with the published {1} answers and dictionary.', factory.address, length));
  },
};

/** Checks that the contracts were made from this project's code. */
export const codeCheck: Check<FheNetwork> = {
  id: 'code',
  title: t("Contracts' code"),
  needs: ['contracts'],
  advice: REDEPLOY_ADVICE,
  async run({ network }) {
    const { status, detail } = await checkProvenance(network);
    return status === 'verified' ? ok(detail) : failed(detail);
  },
};

/** Checks that a game can start, and that a step of a draw fits in one transaction. */
export const drawCheck: Check = {
  id: 'draw',
  title: t('A draw'),
  needs: ['contracts'],
  advice: RPC_ADVICE,
  async run({ network }) {
    try {
      const { reader, deployment } = network;
      const [{ gas }] = await Promise.all([
        simulateDrawStep(reader, deployment.contracts.answerTable),
        estimateDraw(reader, SIMULATED_PLAYER, simulatedStart(network)),
      ]);
      return ok(t('A step of a draw takes {0} gas, and fits in a transaction.', gas));
    } catch (error) {
      if (isRpcOutage(error)) throw error;
      if (!(error instanceof DrawTooLargeError)) return failed(t('A simulated draw fails. {0}', describeError(error)));
      return failed(
        t(
          'A draw takes more gas than this chain allows in one transaction, so no Solo or Daily game can start. Deploy with the leanest circuits, or use another chain.',
        ),
      );
    }
  },
};

/** Checks the relayer by its balance and its recent games, since a relayer has no URL to ask. */
export const relayerCheck: Check = {
  id: 'relayer',
  title: t('Relayer'),
  needs: ['contracts'],
  advice: RPC_ADVICE,
  async run({ network }) {
    const { reader, deployment } = network;
    const { relayer } = deployment;
    if (!relayer) return ok(t('There is none, so Relayed games are off.'));
    const [balance, price, now, figures] = await Promise.all([
      reader.getBalance({ address: relayer }),
      reader.getGasPrice(),
      readChainTime(network),
      readGasFigures(network),
    ]);
    if (balance <= BigInt(MIN_RELAYER_WORDS * figures.word) * price)
      return warning(t('The relayer {0} has only {1} ETH. Send it some.', relayer, roundedEther(balance)));

    const end = await countRelayedGames(network);
    const recent: Address[] = [];
    for await (const { games } of listRelayedGames(network, Math.max(0, end - RECENT_GAMES), end))
      recent.push(...games.map(({ address }) => address));
    const newestFirst = await Promise.all(recent.toReversed().map((game) => readGame(network, game)));
    for (const { address, word, createdAt } of newestFirst) {
      if (word) return ok(t('The relayer {0} has funds, and served the last game that was due.', relayer));
      if (now >= createdAt + RELAYER_TIMEOUT_SECONDS)
        return warning(
          t(
            'The relayer has left the game {0} unanswered. Its operator should start "npm run serve", or "npm run relayer" alone.',
            address,
          ),
        );
    }
    return ok(t('The relayer {0} has funds. No recent game shows whether it is running.', relayer));
  },
};

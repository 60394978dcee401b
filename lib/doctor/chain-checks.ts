import { formatEther, zeroAddress } from 'viem';
import { t } from '../base/translate';
import { answerTableAbi, factoryAbi } from '../chain/abis';
import { listHash } from '../chain/answer-leaves';
import { blockPages } from '../chain/block-pages';
import { readChainTime } from '../chain/clock';
import { DRAW_GAS, factoryOf } from '../chain/factory';
import { readGame } from '../chain/game';
import { answersTree, dictionaryRoot } from '../chain/word-proofs';
import { type Check, failed, ok, skipped, warning } from '../fhe/check';
import { MODES, RELAYER_TIMEOUT_SECONDS } from '../game/mode';
import { ANSWERS } from '../game/words/answers';

/** How far back to look for the newest Relayed game. */
const RECENT_BLOCKS = 10_000n;

/** About what twenty words cost a relayer. */
const RELAYER_GAS = 10_000_000n;

const ether = (wei: bigint): number => Number(Number(formatEther(wei)).toPrecision(4));

export const checkRpc: Check = async ({ network: { reader, deployment } }) => {
  const [chainId, block] = await Promise.all([reader.getChainId(), reader.getBlock()]);
  if (chainId !== deployment.chainId)
    return failed(t('The RPC URL serves chain $1, not chain $2. Use a URL for chain $2.', chainId, deployment.chainId));
  if (block.gasLimit < DRAW_GAS)
    return failed(
      t('A block holds $1 gas, and a draw may need $2. Use another chain.', String(block.gasLimit), String(DRAW_GAS)),
    );
  return ok(t('Chain $1, at block $2.', chainId, String(block.number)));
};

export const checkBalance: Check = async ({ network: { reader }, account }) => {
  if (!account) return skipped(t('No account was given.'));
  const [balance, price] = await Promise.all([reader.getBalance({ address: account }), reader.getGasPrice()]);
  const needed = DRAW_GAS * price;
  return balance > needed
    ? ok(t('$1 has $2 ETH.', account, ether(balance)))
    : warning(t('$1 has $2 ETH, and starting a game needs $3. Send it some.', account, ether(balance), ether(needed)));
};

export const checkContracts: Check = async ({ network }) => {
  const { reader, deployment } = network;
  for (const name of ['factory', 'answerTable', 'permitRevoker'] as const) {
    const address = deployment.contracts[name];
    if (!(await reader.getCode({ address })))
      return failed(t('There is no $1 contract at $2. If the chain was reset, deploy again.', name, address));
  }
  const [factory, table] = [
    factoryOf(network),
    { address: deployment.contracts.answerTable, abi: answerTableAbi } as const,
  ];
  const [answers, relayer, firstDay, answersRoot, wordsRoot, loaded] = await Promise.all([
    reader.readContract({ ...factory, functionName: 'answers' }),
    reader.readContract({ ...factory, functionName: 'relayer' }),
    reader.readContract({ ...factory, functionName: 'firstDay' }),
    reader.readContract({ ...factory, functionName: 'answersRoot' }),
    reader.readContract({ ...factory, functionName: 'dictionaryRoot' }),
    reader.readContract({ ...table, functionName: 'listHash' }),
  ]);
  if (answers !== table.address || relayer !== (deployment.relayer ?? zeroAddress) || firstDay !== deployment.firstDay)
    return failed(
      t(
        'The factory has another table, relayer or first day than the deployment says. Ask its operator for a new file.',
      ),
    );
  if (answersRoot !== answersTree(ANSWERS).root || wordsRoot !== dictionaryRoot() || loaded !== listHash(ANSWERS))
    return failed(
      t(
        "The word lists on chain are not this version's. Use the version of FHEordle that was deployed, or deploy again.",
      ),
    );
  return ok(t('The factory is at $1, with the published $2 answers and dictionary.', factory.address, ANSWERS.length));
};

/** A relayer has no public address, so it is judged by what it has done. */
export const checkRelayer: Check = async ({ network }) => {
  const { reader, deployment } = network;
  const { relayer } = deployment;
  if (!relayer) return ok(t('There is none, so Relayed games are off.'));
  const [balance, price, toBlock, now] = await Promise.all([
    reader.getBalance({ address: relayer }),
    reader.getGasPrice(),
    reader.getBlockNumber(),
    readChainTime(network),
  ]);
  if (balance <= RELAYER_GAS * price)
    return warning(t('The relayer $1 has only $2 ETH. Send it some.', relayer, ether(balance)));

  const first = BigInt(deployment.firstBlock);
  const range = { fromBlock: toBlock - RECENT_BLOCKS > first ? toBlock - RECENT_BLOCKS : first, toBlock };
  const filter = {
    address: deployment.contracts.factory,
    abi: factoryAbi,
    eventName: 'GameCreated',
    strict: true,
  } as const;
  const args = { mode: MODES.indexOf('relayed') };
  for await (const { logs } of blockPages(range, 'newest-first', (page) =>
    reader.getContractEvents({ ...filter, args, ...page }),
  )) {
    for (const log of logs.toReversed()) {
      const { word, createdAt } = await readGame(network, log.args.game);
      if (word) return ok(t('The relayer $1 has funds, and served the last game that was due.', relayer));
      if (now >= createdAt + RELAYER_TIMEOUT_SECONDS)
        return warning(
          t(
            'The relayer has left the game $1 unanswered. Its operator should start it with "npm run relayer".',
            log.args.game,
          ),
        );
    }
  }
  return ok(t('The relayer $1 has funds. No recent game shows whether it is running.', relayer));
};

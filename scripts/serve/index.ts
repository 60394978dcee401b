// `fheordle serve`: one process and one key look after the pool, the races, the Relayed games and the sponsor's budget.

import { once } from 'node:events';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { formatEther, type Hex } from 'viem';
import { listen } from '../../lib/base/commands/listen';
import { lockFolder } from '../../lib/base/commands/lock-folder';
import { createLogger } from '../../lib/base/commands/logger';
import { ExplainedError } from '../../lib/base/errors';
import { sleep } from '../../lib/base/sleep';
import { untilAborted } from '../../lib/base/until-aborted';
import { isOutOfFunds } from '../../lib/chain/node/failures';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { processRunner } from '../../lib/fhe/prover/process-runner';
import { createProver, type Prover } from '../../lib/fhe/prover/prover';
import { writeInvitation } from '../../lib/networks/invitation';
import { DEVNET_ID } from '../../lib/networks/records';
import { explainError } from '../../lib/wording/explain-error';
import { GAMES_PER_CALLER } from '../../relayer/config';
import { Relayer } from '../../relayer/relayer';
import { folderFor } from '../../service/books/file';
import { budgetedWallet } from '../../service/books/own-spending';
import { createRoutes } from '../../service/http/routes';
import { Service } from '../../service/service';
import { setWelcome } from '../../service/sponsor/welcome';
import { findDeployment } from '../deploy/files';
import { keyFrom } from '../deploy/target';
import { readSettings, type ServeFlags, serviceData } from './settings';

/** After SIGTERM, work that is under way gets this long to end. Nothing is lost if it does not. */
const STOP_TIMEOUT_MS = 10_000;

function createRelayer(
  { network, ledger }: Service,
  privateKey: Hex,
  folder: string,
  prove: Prover,
  log: Logger,
): Relayer {
  const settings = {
    privateKey,
    findDeployment: async () => network.deployment,
    allowance: { budget: ledger.books.budget, gamesPerCaller: GAMES_PER_CALLER },
    bookmarkFile: join(folder, 'relayer-bookmark-v1.json'),
    pollMs: undefined,
    shared: { network, wallet: budgetedWallet(network, privateKey, ledger, 'relayer'), room: () => ledger.room },
  };
  return new Relayer(settings, prove, log.child({ part: 'relayer' }));
}

/** Makes the operator's link if there is none or a new one is wanted, and logs it. */
async function announceLink(
  service: Service,
  privateKey: Hex,
  prove: Prover,
  isNew: boolean,
  log: Logger,
): Promise<void> {
  const { network, ledger } = service;
  if (isNew || !ledger.books.welcome) {
    log.info('setting the word that your link leads to');
    await setWelcome(network, ledger, privateKey, prove).catch((cause: unknown) => {
      const reason = isOutOfFunds(cause) ? `Send ETH to ${ledger.books.account}.` : explainError(cause);
      throw new ExplainedError(`The link could not be made. ${reason}`, { cause });
    });
  }
  const invitation = writeInvitation(network.deployment, ledger.books.welcome?.code ?? '');
  log.info({ invitation }, 'send this to your players');
}

/** Runs the service until the command is stopped. */
export async function run(flags: ServeFlags, signal: AbortSignal): Promise<void> {
  const { address, providers, logLevel, ...terms } = readSettings(flags);
  const privateKey = keyFrom(process.env, 'SERVE_PRIVATE_KEY', 'the account that pays for decks and for Relayed games');
  const deployment = await findDeployment(flags.network ?? DEVNET_ID);
  if (flags.invite && !deployment.sponsor)
    throw new ExplainedError(`"${deployment.name}" has no sponsor, so --invite would limit nobody. Leave it out.`);

  const folder = folderFor(serviceData(), deployment);
  const unlock = await lockFolder(
    folder,
    () => new ExplainedError(`Another service is using ${folder}. Stop it, since a deployment needs only one.`),
  );
  try {
    const log = createLogger('serve', logLevel);
    const network = await openFheNetwork(deployment);
    const service = new Service({ ...terms, network, privateKey, folder, log });
    const { account, budget } = service.ledger.books;
    const prove = createProver(processRunner(signal));
    const { server, url } = await listen(createRoutes(service, providers, log), address, 'Change --port or --listen.');

    if (deployment.sponsor && providers.length === 0)
      log.warn('no webhook is set up, so this budget does not limit the sponsor');
    if (deployment.relayer && deployment.relayer !== account)
      log.warn({ relayer: deployment.relayer }, 'another account is the relayer, so Relayed games are not served here');
    if (flags.invite) await announceLink(service, privateKey, prove, flags.newLink === true, log);
    log.info({ url, account, budget: formatEther(budget) }, 'serving');

    const relayer = deployment.relayer === account ? createRelayer(service, privateKey, folder, prove, log) : undefined;
    const working = Promise.all([service.run(signal), relayer?.run(signal)]);
    await Promise.race([working, untilAborted(signal).then(() => sleep(STOP_TIMEOUT_MS))]);
    await Promise.race([once(server.close(), 'close'), sleep(STOP_TIMEOUT_MS)]);
    log.info('stopped');
  } finally {
    await unlock();
  }
}

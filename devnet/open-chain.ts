import { mkdir, rm } from 'node:fs/promises';
import type { Hex } from 'viem';
import { concat, keccak256, stringToHex } from 'viem';
import type { Reporter, ShowProgress } from '../lib/base/commands/progress';
import type { Circuits } from '../lib/chain/contracts/blueprint';
import { CIRCUITS } from '../lib/chain/contracts/blueprint';
import { LIST_ROOTS } from '../lib/chain/contracts/generated/list-roots';
import type { Tier } from '../lib/chain/deployment';
import { ensureBuild, readArtifact } from '../lib/deploy/builds';
import { deployPlan, planGame, sendAtOnce } from '../lib/deploy/deploy-game';
import { taskCallersOf } from '../lib/deploy/plan';
import type { HostName } from '../lib/fhe/host-name';
import type { Word } from '../lib/game/word';
import type { StoredBlocks } from './chain/archive';
import type { LocalChain } from './chain/local-chain';
import { openLocalChain } from './chain/local-chain';
import { startNode } from './chain/node';
import { openStoredChain, type StoredChain } from './chain/stored-chain';
import type { Evaluator } from './coprocessor/evaluator';
import { fillPool } from './fill-pool';
import type { RunningHost } from './host';
import { DEVNET_HOSTS } from './hosts';
import { ensureRelayerKey } from './relayer-key';
import { DamagedDataError, dataFolder } from './storage/data-folder';
import type { SavedNetwork, Secrets } from './storage/saved-network';
import { newSecrets, readSavedNetwork, saveNetwork } from './storage/saved-network';
import { startEvaluator } from './tiers';

export interface ChainSettings {
  host: HostName;
  tier: Tier;
  /** Where the chain and its values are kept. */
  folder: string;
  /** Whether the blocks are saved. An unsaved chain cannot be reopened, but tests can rewind it. */
  isStored: boolean;
  answers: readonly Word[];
  /** How many decks to make while the game is deployed. */
  decks: number;
  evaluator?: Evaluator;
  reporter: Reporter;
  signal: AbortSignal;
}

export interface OpenChain {
  chain: LocalChain;
  host: RunningHost;
  evaluator: Evaluator;
  game: SavedNetwork['game'];
  secrets: Secrets;
  /** The blocks that earlier runs stored. */
  earlier?: StoredBlocks;
}

/**
 * Gas is free on a devnet, so the FHE tier takes the fastest circuits. The plain tier computes any circuit at once, so
 * it takes the leanest.
 */
const circuitsFor = (tier: Tier): Circuits => CIRCUITS[tier === 'fhe' ? 'fastest' : 'leanest'];

/** Hashes all that decides whether a stored chain has today's contracts: their code, and the word lists. */
function codeHash({ host, tier }: ChainSettings): Hex {
  const names = [
    ...DEVNET_HOSTS[host].contracts,
    'FHEordle',
    'FHEordleFactory',
    'PermitRevoker',
    ...Object.values(circuitsFor(tier)),
  ];
  const code = names.map((name) => readArtifact(name, host).bytecode);
  return keccak256(concat([...code, stringToHex(JSON.stringify(LIST_ROOTS))]));
}

async function deploy(
  chain: LocalChain,
  host: RunningHost,
  { tier, answers, decks }: ChainSettings,
  show: ShowProgress,
): Promise<Omit<SavedNetwork['game'], 'firstBlock'>> {
  const relayer = ensureRelayerKey(dataFolder());
  await chain.fund(relayer);
  const deployer = await chain.createAccount();
  const plan = planGame(deployer, { answers, relayer, circuits: circuitsFor(tier) });
  await host.allowCallers?.(taskCallersOf(plan));
  const { firstDay, ...contracts } = await deployPlan(deployer, plan, sendAtOnce(deployer, show));
  show(`${decks} decks`);
  await fillPool(deployer, contracts.factory, decks);
  show(`${answers.length} answers`);
  return { contracts: { acl: host.acl, ...contracts }, relayer, firstDay };
}

async function startChain(
  settings: ChainSettings,
  secrets: Secrets,
  saved: SavedNetwork | undefined,
): Promise<Omit<OpenChain, 'evaluator' | 'secrets'>> {
  const { folder, reporter, signal } = settings;
  await ensureBuild(settings.host, reporter);
  return reporter.step(saved ? `Opening the chain in ${folder}` : 'Deploying the game', async (show) => {
    const { provider, earlier }: StoredChain = settings.isStored
      ? await openStoredChain(folder, !saved, signal, show)
      : { provider: await startNode() };
    const chain = await openLocalChain(provider, settings.host);
    const host = await DEVNET_HOSTS[settings.host].open(chain, secrets, saved?.game.contracts.acl);
    const game = saved?.game ?? { ...(await deploy(chain, host, settings, show)), firstBlock: 0 };
    return { chain, host, game, earlier };
  });
}

/** Gives a stored chain today's contracts. The earlier game stays on the chain, as do all balances. */
function updateContracts(
  { chain, host }: Pick<OpenChain, 'chain' | 'host'>,
  settings: ChainSettings,
): Promise<SavedNetwork['game']> {
  settings.reporter.log('The contracts have changed, so the game is deployed again. Accounts keep their ETH.');
  return settings.reporter.step('Deploying the game', async (show) => {
    const firstBlock = Number(await chain.reader.getBlockNumber());
    await host.updateContracts?.();
    return { ...(await deploy(chain, host, settings, show)), firstBlock };
  });
}

/** Reopens the stored chain or, if there is none, starts one. Either way, the chain then has today's contracts. */
export async function openChain(settings: ChainSettings): Promise<OpenChain> {
  const { tier, folder, reporter, signal } = settings;
  const saved = readSavedNetwork(folder);
  // Without a saved network, any files in the folder are left over from a first start that did not finish.
  if (!saved) await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const secrets = saved?.secrets ?? { ...newSecrets(), ...DEVNET_HOSTS[settings.host].lastingSecrets?.(dataFolder()) };
  const [evaluator, started] = await Promise.all([
    settings.evaluator ?? startEvaluator(tier, { folder, secrets, reporter, signal }),
    startChain(settings, secrets, saved),
  ]);

  const hashes = { keyHash: keccak256(evaluator.publicKeys.publicKey), codeHash: codeHash(settings) };
  if (saved && !(await started.chain.reader.getCode({ address: saved.game.contracts.factory })))
    throw new DamagedDataError(`The chain in ${folder} is cut short.`);
  if (saved && tier === 'fhe' && saved.keyHash !== hashes.keyHash)
    throw new DamagedDataError(`The keys that the ciphertexts in ${folder} were made with are gone.`);
  if (saved?.codeHash === hashes.codeHash) return { ...started, evaluator, secrets };

  const game = saved ? await updateContracts(started, settings) : started.game;
  // A deployment counts only once it is saved here, so the next start repeats one that was interrupted.
  saveNetwork(folder, { secrets, game, ...hashes });
  return { ...started, game, evaluator, secrets };
}

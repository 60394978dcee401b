import { mkdir, rm } from 'node:fs/promises';
import { concat, type Hex, keccak256 } from 'viem';
import type { Tier } from '../lib/chain/deployment';
import type { Word } from '../lib/game/word';
import { CIRCUITS, deployGame } from './chain/deploy-game';
import { readArtifact } from './chain/hardhat';
import { type LocalChain, startLocalChain } from './chain/local-chain';
import type { Evaluator } from './coprocessor/evaluator';
import { ensureRelayerKey } from './relayer-key';
import { DamagedDataError, dataFolder } from './storage/data-folder';
import { newSecrets, readSavedNetwork, type SavedNetwork, saveNetwork } from './storage/saved-network';
import { startEvaluator } from './tiers';

export interface NetworkSettings {
  tier: Tier;
  /** Where the chain and its values are kept. */
  folder: string;
  /** Without a journal the chain can be wound back, as tests do, but not opened again. */
  hasJournal: boolean;
  answers: readonly Word[];
  evaluator?: Evaluator;
  log(line: string): void;
  signal: AbortSignal;
}

export interface OpenNetwork {
  chain: LocalChain;
  evaluator: Evaluator;
  game: SavedNetwork['game'];
}

/** Time is free where nothing is encrypted, and gas is free on any devnet. */
const circuitsFor = (tier: Tier) => CIRCUITS[tier === 'fhe' ? 'fastest' : 'leanest'];

async function codeHash(tier: Tier): Promise<Hex> {
  const names = ['ACL', 'TaskManager', 'FHEordleFactory', 'PermitRevoker', ...Object.values(circuitsFor(tier))];
  return keccak256(concat(await Promise.all(names.map(async (name) => (await readArtifact(name)).bytecode))));
}

async function deploy(chain: LocalChain, { tier, answers, log }: NetworkSettings): Promise<SavedNetwork['game']> {
  log(`Deploying the game with ${answers.length} answers`);
  const relayer = ensureRelayerKey(dataFolder());
  await chain.fund(relayer);
  const { firstDay, ...contracts } = await deployGame(await chain.createAccount(), answers, relayer, circuitsFor(tier));
  return { contracts: { acl: chain.acl, ...contracts }, relayer, firstDay };
}

/** Goes on with the chain that is stored or, if there is none, starts one and deploys the game. */
export async function openNetwork(settings: NetworkSettings): Promise<OpenNetwork> {
  const { tier, folder, log, signal } = settings;
  const saved = readSavedNetwork(folder);
  // Whatever is there is from a first start that never got ready.
  if (!saved) await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const secrets = saved?.secrets ?? newSecrets();

  if (saved) log(`Opening the chain in ${folder}`);
  const journal = settings.hasJournal ? folder : undefined;
  const [evaluator, { chain, game }] = await Promise.all([
    settings.evaluator ?? startEvaluator(tier, { folder, secrets, log, signal }),
    startLocalChain({ secrets, journal, acl: saved?.game.contracts.acl, signal }).then(async (chain) => ({
      chain,
      game: saved?.game ?? (await deploy(chain, settings)),
    })),
  ]);

  const hashes = { keyHash: keccak256(evaluator.publicKeys.publicKey), codeHash: await codeHash(tier) };
  if (!saved) saveNetwork(folder, { secrets, game, ...hashes });
  else if (!(await chain.reader.getCode({ address: game.contracts.factory })))
    throw new DamagedDataError(`The journal in ${folder} is missing, or cut short.`);
  else if (tier === 'fhe' && saved.keyHash !== hashes.keyHash)
    throw new DamagedDataError(`The keys that the ciphertexts in ${folder} were made with are gone.`);
  else if (saved.codeHash !== hashes.codeHash)
    log('The contracts have changed since this chain began. It keeps the old ones until you start with --reset');
  return { chain, evaluator, game };
}

import { existsSync, rmSync } from 'node:fs';
import type { Address } from 'viem';
import { createPublicClient, formatEther, formatGwei, zeroAddress } from 'viem';
import { asTyped } from '../../lib/base/commands/project';
import { writeWhole } from '../../lib/base/commands/write-whole';
import { ExplainedError } from '../../lib/base/errors';
import type { Circuits } from '../../lib/chain/contracts/blueprint';
import { CIRCUITS, CREATE2_PROXY } from '../../lib/chain/contracts/blueprint';
import type { Deployment } from '../../lib/chain/deployment';
import { DEPLOYMENT_VERSION } from '../../lib/chain/deployment';
import { describeError } from '../../lib/chain/describe-error';
import { CLIENT_OPTIONS, keyWallet, openReader, rpcTransport } from '../../lib/chain/node/clients';
import { isOutOfFunds, nodeFailureOf } from '../../lib/chain/node/failures';
import { DrawTooLargeError, simulateDrawStep } from '../../lib/chain/send/draw-gas';
import { gasRulesOf } from '../../lib/chain/send/gas-rules';
import { ensureBuild } from '../../lib/deploy/builds';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import { deployPlan, planGame } from '../../lib/deploy/deploy-game';
import type { Plan } from '../../lib/deploy/plan';
import { chosenHost, whyHostIsRefused } from '../../lib/fhe/host-name';
import { HOSTS, openFheNetwork } from '../../lib/fhe/hosts';
import { ANSWERS } from '../../lib/game/generated/answers';
import { DEVNET_ID } from '../../lib/networks/records';
import { parseCountFlag } from '../flag-values';
import { askForListing, describeCallers, lacksListing } from './allow-list';
import { checkDraw, checkingDraw } from './check-draw';
import { checkRandomHandles, checkRandomValues } from './check-randomness';
import { estimateDeployment } from './estimate';
import { describeDay } from './estimate-day';
import { writeForExplorers } from './explorer';
import { deploymentFile, isNetworkName } from './files';
import { findHost } from './find-host';
import { DEFAULT_DECKS, makeDecks, parseDecks } from './make-decks';
import type { DeployProgress } from './progress';
import { NotResumableError, readProgress, saveProgress } from './progress';
import { planProbes } from './random-probes';
import { awaitPending, resumingSender } from './resuming-sender';
import { KNOWN_NETWORKS, readTarget, type Target } from './target';

interface DeployOptions {
  network: string;
  circuits: keyof typeof CIRCUITS;
  decks: number;
  /** How many players to give the cost of a day for, if any. */
  players: number | undefined;
  isEstimateOnly: boolean;
}

/**
 * Opens the deployer's clients. Throws for the wrong chain, a chain without a sound FHE host, or an account with no ETH.
 */
async function connect(target: Target): Promise<Deployer & { acl: Address }> {
  const { name, chainId: expected, rpc, privateKey } = target;
  const chainId = await createPublicClient({ ...CLIENT_OPTIONS, transport: rpcTransport(rpc) }).getChainId();
  if (expected && chainId !== expected)
    throw new ExplainedError(
      `RPC_URL serves chain ${chainId}, and ${name} is chain ${expected}. Set it to a node of that chain.`,
    );
  const chain = { name, chainId, urls: { rpc } };
  const reader = openReader(chain);
  const wallet = keyWallet(reader, privateKey);
  const { address } = wallet.account;
  const host = await findHost(reader, target);
  console.log(`The chain runs the FHE host ${host}`);
  const refusal = whyHostIsRefused({ host, chainId });
  if (refusal) throw new NotResumableError(refusal);
  if ((await reader.getBalance({ address })) === 0n)
    throw new ExplainedError(`The account of DEPLOYER_PRIVATE_KEY, ${address}, has no ETH on ${name}. Send it some.`);
  return { reader, wallet, host, acl: await (await HOSTS[host].load()).findAcl(reader) };
}

async function planFor(deployer: Deployer, progress: DeployProgress, circuits: Circuits): Promise<Plan> {
  const { relayer } = progress.terms;
  if (!(await deployer.reader.getCode({ address: CREATE2_PROXY })))
    throw new ExplainedError(
      `This chain has no deterministic deployment proxy at ${CREATE2_PROXY}, so nobody could verify the game. Install that first.`,
    );
  return planGame(deployer, { answers: ANSWERS, relayer, circuits, salt: progress.salt });
}

async function deploy(
  target: Target,
  { network, circuits, decks, players, isEstimateOnly }: DeployOptions,
  signal: AbortSignal,
): Promise<void> {
  const { name, places, relayer } = target;
  const deployer = await connect(target);
  const { reader, wallet, host, acl } = deployer;
  const { address } = wallet.account;
  const chainId = wallet.chain.id;
  const progressFile = deploymentFile(network, 'progress.json');
  const terms = { chainId, deployer: address, relayer, circuits };
  const progress = readProgress(progressFile, terms, Number(await reader.getBlockNumber()));
  if (existsSync(progressFile)) console.log('Going on with an unfinished deployment');
  await ensureBuild(host);
  await awaitPending(deployer, signal);

  const plan = await planFor(deployer, progress, CIRCUITS[circuits]);
  const probes = await planProbes(host, plan.salt);
  if (probes) await checkRandomHandles(deployer, probes);
  const { gas, price, cost, advisedBalance } = await estimateDeployment(deployer, plan, probes ?? [], decks).catch(
    async (error: unknown) => {
      if (!(await lacksListing(deployer, plan, error))) throw error;
      saveProgress(progressFile, progress);
      throw askForListing(plan, probes, progressFile, error);
    },
  );
  const balance = await reader.getBalance({ address });
  console.log(
    `Estimate: ${gas.toLocaleString('en')} gas at ${formatGwei(price)} gwei, ${formatEther(advisedBalance)} ETH`,
  );
  if (players) console.log(describeDay(players, HOSTS[host].gas[gasRulesOf(await reader.getBlock())], price));
  if (isEstimateOnly) return;
  if (balance < cost) {
    throw new ExplainedError(
      `The account of DEPLOYER_PRIVATE_KEY, ${address}, has ${formatEther(balance)} ETH. Send it at least ${formatEther(advisedBalance - balance)} more.`,
    );
  }

  const { answerTable, factory, permitRevoker } = plan.contracts;
  const deployment: Omit<Deployment, 'tier'> = {
    version: DEPLOYMENT_VERSION,
    name,
    host,
    chainId,
    ...places,
    contracts: {
      acl,
      answerTable: answerTable.address,
      factory: factory.address,
      permitRevoker: permitRevoker.address,
    },
    relayer: relayer === zeroAddress ? null : relayer,
    // The factory sets its first day when it is created.
    firstDay: 0,
    firstBlock: progress.firstBlock,
  };

  const sender = resumingSender(deployer, progress, progressFile, signal);
  if (probes) {
    for (const probe of probes) await sender.create(probe, plan.salt);
    // The players' node need not have seen the probes yet, so the deployer's own is asked.
    const network = await openFheNetwork({
      ...deployment,
      urls: { ...places.urls, rpc: target.rpc },
      nodes: [],
      tier: null,
    });
    await checkRandomValues(network, probes, progressFile, signal);
  }
  deployment.firstDay = (await deployPlan(deployer, plan, checkingDraw(deployer, sender))).firstDay;

  const deployed = { deployment: { ...deployment, tier: null }, reader };
  const draw = await checkDraw(simulateDrawStep(reader, answerTable.address));
  console.log(
    draw
      ? `A step of a draw takes ${draw.gas.toLocaleString('en')} gas on this chain`
      : 'A draw fails on this chain. The doctor says more',
  );
  await makeDecks(deployed, wallet, decks, signal);
  writeForExplorers(deploymentFile(network, 'source'), host, plan);
  console.log(`Only these contracts order FHE tasks. An FHE host's allow-list needs them:\n${describeCallers(plan)}`);
  writeWhole(deploymentFile(network), `${JSON.stringify(deployment, null, 2)}\n`, 0o644);
  rmSync(progressFile);
  console.log(`Wrote ${deploymentFile(network)}\nCheck it with: ${asTyped(`npm run doctor -- --network ${network}`)}`);
}

/** Words an error for the operator. A library's own message would print the RPC URL, which may hold an API key. */
function explain(error: unknown): string {
  if (nodeFailureOf(error) === 'down') return 'The node at RPC_URL is not answering.';
  return isOutOfFunds(error)
    ? 'The account of DEPLOYER_PRIVATE_KEY ran out of ETH. Send it some.'
    : describeError(error);
}

function refuseDraw({ network, circuits }: Pick<DeployOptions, 'network' | 'circuits'>, cause: Error): ExplainedError {
  const advice =
    circuits === 'leanest'
      ? 'Use another chain, or run the same command again once this one allows more.'
      : `Move ${deploymentFile(network, 'progress.json')} away, and deploy with --circuits leanest.`;
  return new ExplainedError(
    `A draw takes more gas than this chain allows in one transaction, so no Solo or Daily game could start. No deployment file was written.\n${advice}`,
    { cause },
  );
}

interface Flags {
  network?: string;
  circuits?: string;
  decks?: string;
  players?: string;
  host?: string;
  estimate?: boolean;
}

/** Checks the flags and the variables, and deploys the game. */
export async function run(
  { network, circuits = 'leanest', host, estimate = false, ...flags }: Flags,
  signal: AbortSignal,
): Promise<void> {
  if (!network || !isNetworkName(network) || network === DEVNET_ID)
    throw new ExplainedError(
      `Give --network NAME: one of ${KNOWN_NETWORKS.join(', ')}, or letters, digits and hyphens for a custom one.`,
    );
  if (circuits !== 'leanest' && circuits !== 'fastest') throw new ExplainedError('--circuits is leanest or fastest.');
  const decks = parseDecks(flags.decks) ?? DEFAULT_DECKS;
  const players = parseCountFlag('--players', flags.players, 1, 100_000);
  const target = readTarget(network, process.env, host ? chosenHost(host) : undefined);
  if (!estimate && existsSync(deploymentFile(network)))
    throw new ExplainedError(
      `${deploymentFile(network)} exists, and players may be using it. Move it away to deploy anew.`,
    );
  try {
    await deploy(target, { network, circuits, decks, players, isEstimateOnly: estimate }, signal);
  } catch (cause) {
    process.exitCode = 1;
    if (cause instanceof DrawTooLargeError) throw refuseDraw({ network, circuits }, cause);
    const isResumable = existsSync(deploymentFile(network, 'progress.json')) && !(cause instanceof NotResumableError);
    const resume = isResumable ? '\nRun the same command again to go on from here.' : '';
    if (signal.aborted) console.log(`Stopped.${resume}`);
    throw new ExplainedError(`${explain(cause)}${resume}`, { cause });
  }
}

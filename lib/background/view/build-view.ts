import { formatEther, type Hash } from 'viem';
import { t } from '../../base/translate';
import { isOutdated, outdatedMessage } from '../../chain/deployment';
import { DEVNET_CHAIN_ID, DEVNET_NAME } from '../../chain/local-devnet/constants';
import type { SpendingQuestion } from '../../chain/send/over-limit';
import { hostOf } from '../../fhe/hosts';
import type { Mode } from '../../game/mode';
import { hasKnownNode } from '../../networks/known';
import { originsOf } from '../../networks/urls';
import { drawPurpose } from '../../play/drawing';
import { phaseOf } from '../../play/phase';
import type { Game, Seat } from '../../play/records';
import { movesOf, shownGame } from '../../play/seat';
import { type Account, activeAccount, sponsorOf } from '../../wallet/account';
import { hasFaucet } from '../../wallet/balance';
import type { Payment } from '../../wallet/payments';
import { describeGameReason } from '../../wording/games';
import { STEP_TITLES } from '../../wording/steps';
import { needsPassword } from '../connection/shell-rules';
import { jobsOf, paymentJob } from '../jobs/job-names';
import type { JobFailure, Jobs } from '../jobs/jobs';
import type { RuntimeState } from '../runtime-state';
import type { Services } from '../services';
import { activeSeat, currentData } from '../state/current';
import { endedGameOnShow } from '../state/earlier-games';
import { addedNetworks } from '../state/network-data';
import type { State } from '../state/state';
import { DEFAULT_APPEARANCE } from './appearance';
import type { ConnectionStatus, GameView, GameViewFields, OpenView, PaymentView, QuestionView, View } from './view';
import { GAME_VIEW_FIELDS } from './view';

const versions = new WeakMap<object, string>();

/** An id that changes whenever a section of the state does. It relies on a changed section being a new object. */
function versionOf(section: object): string {
  const version = versions.get(section) ?? crypto.randomUUID();
  versions.set(section, version);
  return version;
}

/** The transaction of the step that the game is at, if that has one yet. */
function transactionOf({ address, draw, rows, attempt }: Game): Hash | null {
  const isOnBoard = draw
    ? attempt?.purpose.id === drawPurpose(draw.stepsLeft).id
    : attempt?.purpose.row === rows.length;
  const isCurrent = address ? isOnBoard : attempt?.purpose.kind === 'start';
  return (isCurrent && attempt?.hash) || null;
}

function gameView(game: Game, chainTime: number): GameView {
  const fields = Object.fromEntries(GAME_VIEW_FIELDS.map((name) => [name, game[name]])) as GameViewFields;
  const [move = null, ...queued] = movesOf(game).map((each) => ({
    stage: each.stage,
    word: 'word' in each ? each.word : '',
  }));
  const race = game.race && { showsBoard: game.race.showsBoard, standings: game.race.standings };
  return {
    ...fields,
    phase: phaseOf(game, chainTime),
    move,
    queued,
    race,
    transaction: transactionOf(game),
    step: game.attempt?.purpose.kind ?? null,
  };
}

function networkView(
  state: State,
  { builtIn }: Services['platform'],
  connection: ConnectionStatus,
): OpenView['network'] {
  const { added: entry, lastReached } = currentData(state);
  const added = entry?.deployment;
  // A devnet that has not answered yet may have got new contracts since it last did.
  const known = added ?? (connection === 'online' ? lastReached : null);
  return {
    id: state.currentNetwork,
    name: added?.name ?? DEVNET_NAME,
    isDevnet: !added,
    hasUnknownNode: added !== undefined && !hasKnownNode(added, builtIn?.deployment),
    hasNewUrls: entry?.update?.isDeclined === false,
    outdated: known && isOutdated(known) ? outdatedMessage(known) : null,
    offersNewUrls: entry?.update !== undefined,
    tier: added ? null : (lastReached?.tier ?? null),
    origins: added ? originsOf(added) : ['http://127.0.0.1/*'],
    chainId: added?.chainId ?? DEVNET_CHAIN_ID,
    explorer: added?.explorer ?? null,
    hasFaucet: lastReached !== null && hasFaucet(lastReached),
    hasRelayer: (added ?? lastReached)?.relayer !== null,
    hasSponsor: (added ?? lastReached)?.sponsor !== undefined,
    ...hostOf(added ?? lastReached ?? {}).traits,
  };
}

/**
 * A game's cost in ETH. It has two significant digits, so that the view does not change with every move of the gas
 * price.
 */
const costOf = (prices: RuntimeState['facts']['prices'], mode: Mode): number | null =>
  prices && Number((prices.gas[mode] * prices.etherPerGas).toPrecision(2));

function paymentView({ id, quote, signed, outcome }: Payment, jobs: Jobs): PaymentView {
  const ended = signed.find(({ hash }) => outcome && 'hash' in outcome && outcome.hash === hash);
  const { from, to, value } = ended?.quote ?? quote;
  return {
    id,
    from,
    to,
    amount: formatEther(BigInt(value)),
    stage: outcome?.kind ?? 'waiting',
    hash: (ended ?? signed.at(-1))?.hash ?? null,
    trouble: outcome ? null : (jobs.failureOf(paymentJob(id))?.message ?? null),
  };
}

const questionView = (question: SpendingQuestion): QuestionView => ({
  ...question,
  title: STEP_TITLES[question.action],
});

function troubleOf(
  failure: JobFailure | undefined,
  connection: ConnectionStatus,
  seat: Seat | undefined,
  account: Account | undefined,
): OpenView['trouble'] {
  if (connection === 'offline' || connection === 'starting') return null;
  if (failure)
    return {
      message: failure.message,
      needsRetry: !failure.transient,
      ...(failure.needsFunds && { needsFunds: true }),
    };
  if (!shownGame(seat)?.paused) return null;
  const message =
    account?.kind === 'metamask'
      ? t('You declined in MetaMask. The game needs that signature to go on.')
      : t('You put off a step that the game needs to go on.');
  return { message, needsRetry: true };
}

/** Builds the view from the vault, the runtime state and the jobs. `last` is the view that was published before. */
export function buildView({ vault, jobs, ...services }: Services, last: View | undefined): View {
  const facts = services.runtime.facts;
  // The settings are in the vault, so a locked one keeps the look that it had.
  const appearance = last?.appearance ?? DEFAULT_APPEARANCE;
  if (facts.loadFailure) return { vault: 'failed', message: facts.loadFailure, appearance };
  if (vault.isLocked) return { vault: 'locked', appearance };

  const { state } = vault;
  const data = currentData(state);
  const { accounts, permits, lastReached: network } = data;
  const { hasPlayed, ...shownSettings } = state.settings;
  const account = activeAccount(accounts);
  const isSponsored = sponsorOf(account, network) !== undefined;
  const isLowOnFunds = facts.lowOnFunds === accounts.active && !isSponsored;
  const added = data.added?.deployment;
  const seat = activeSeat(data);
  const game = shownGame(seat) ?? endedGameOnShow(data);
  const contracts = services.memory.verdictOn(network);
  const failure = jobsOf(seat)
    .map((name) => jobs.failureOf(name))
    .find((found) => found !== undefined);
  return {
    ...shownSettings,
    vault: 'open',
    hasPassword: vault.hasPassword,
    needsPassword: added !== undefined && needsPassword({ ...services, vault }, added),
    listsVersion: [
      [accounts, permits, ...addedNetworks(state)].map(versionOf),
      state.currentNetwork,
      network?.contracts.acl,
    ].join(),
    prover: facts.prover,
    findings: facts.findings,
    network: networkView(state, services.platform, facts.connection),
    contracts,
    relayerRefusesUntil: facts.relayerRefusesUntil,
    connection: facts.connection,
    account: account
      ? { kind: account.kind, name: account.name, address: account.address, isLowOnFunds, isSponsored }
      : null,
    cost: isSponsored ? null : costOf(facts.prices, game?.mode ?? seat?.mode ?? 'solo'),
    clockOffset: facts.clockOffset,
    firstDay: network?.firstDay ?? null,
    mode: seat?.mode ?? 'solo',
    game: game ? gameView(game, services.runtime.chainTime) : null,
    computing: facts.computing?.game === game?.id ? facts.computing : null,
    drafts: facts.drafts,
    isFirstRun: !hasPlayed,
    trouble: troubleOf(failure, facts.connection, seat, account),
    gameQuestion: failure?.question ? questionView(failure.question) : null,
    dialogQuestions: facts.waitingSteps.map(questionView),
    payments: data.payments.filter(({ isDismissed }) => !isDismissed).map((each) => paymentView(each, jobs)),
    notices: [...state.notices, ...data.notices.map(describeGameReason)],
  };
}

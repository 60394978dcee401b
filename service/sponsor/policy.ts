import { Mutex } from 'async-mutex';
import type { Address } from 'viem';
import { larger } from '../../lib/base/bigints';
import type { Network } from '../../lib/chain/node/clients';
import { readFees } from '../../lib/chain/send/fees';
import { maxGasOf } from '../../lib/chain/send/gas-rules';
import { readOperationNonce, totalGasOf } from '../../lib/chain/send/sponsor/user-operation';
import { readStepGas } from '../../lib/play/step-gas';
import { followChain } from '../books/follow-chain';
import type { Ledger } from '../books/ledger';
import type { Hold, Pledge } from '../books/schema';
import { FEE_FACTOR, remainingGas, USUAL_OVERHEAD, WHOLE_GAME, wholeGameGas } from './game-gas';
import { checkGameplay, type PlayerCall } from './gameplay';
import { checkMayInvite, findInviter } from './invitations';
import { type Operation, Refusal } from './operation';

/** Who is sponsored, and for how much. */
export interface Terms {
  /** The most that one player may take of a day's budget, in wei. */
  playerBudget: bigint;
  /** How many players each may bring in. If it is undefined, nobody needs an invitation. */
  invitations?: number;
}

/** What an operation could cost, in wei, and for a start the rest of its game. */
interface Cost extends Pick<Pledge, 'price' | 'overhead'> {
  operation: bigint;
  rest: bigint;
}

/** Decides which operations a sponsor pays for. The devnet's paymaster and every provider's webhook ask this one class. */
export class Policy {
  readonly #mutex = new Mutex();
  /** When the last whole reading of the chain began. */
  #readAt = 0;

  constructor(
    readonly network: Network,
    readonly ledger: Ledger,
    readonly terms: Terms,
  ) {}

  /** Brings the books up to date with the chain. Callers that wait together share one reading. */
  async catchUp(): Promise<void> {
    const askedAt = performance.now();
    await this.#mutex.runExclusive(async () => {
      if (this.#readAt > askedAt) return;
      const beganAt = performance.now();
      await followChain(this.network, this.ledger);
      this.#readAt = beganAt;
    });
  }

  /**
   * Agrees to pay for an operation, and sets its cost aside. For a start, that is the cost of the whole game.
   *
   * @throws {Refusal}
   */
  async agree(operation: Operation): Promise<void> {
    const { network, ledger } = this;
    const { sender, nonce } = operation;
    const { books } = ledger;
    const { invitations } = this.terms;
    const [calls, cost, nextNonce] = await Promise.all([
      checkGameplay(network, operation),
      this.#costOf(operation),
      readOperationNonce(network.reader, sender),
      this.catchUp(),
    ]);
    // Such an operation can never be mined, but its hold would later look as if it had been.
    if (nonce < nextNonce) throw new Refusal("This operation's nonce is spent.");
    const isNewcomer = invitations !== undefined && !books.members[sender];
    const invitedBy = isNewcomer ? await findInviter(network, books, sender, calls) : null;

    // Nothing is awaited from here on, so two operations cannot both take the last of a budget or of an invitation.
    if (invitedBy && invitations !== undefined) checkMayInvite(books, invitedBy, invitations);
    this.#setAside(operation, calls, cost);
    if (isNewcomer) books.members[sender] ??= { invitedBy, hasPlayed: false };
    ledger.save();
  }

  /** Says why a newcomer's game would be refused at the present price, or returns undefined if it would not. */
  async whyNewcomerIsRefused(): Promise<string | undefined> {
    if (this.terms.invitations !== undefined && !this.ledger.books.welcome) return "The operator's link is not ready.";
    const wei = await this.priceOfGame();
    if (wei > this.terms.playerBudget) return "One game costs more than a player's share. Raise the budgets.";
    return wei > this.ledger.room ? "Today's budget has no room for another game, until midnight UTC." : undefined;
  }

  /** What would be set aside for a newcomer's game at the present price, in wei. */
  async priceOfGame(): Promise<bigint> {
    const [figures, fees] = await Promise.all([readStepGas(this.network, true), readFees(this.network.reader)]);
    return wholeGameGas(figures) * FEE_FACTOR * fees.maxFeePerGas;
  }

  async #costOf(operation: Operation): Promise<Cost> {
    const { reader } = this.network;
    const [figures, fees, block] = await Promise.all([
      readStepGas(this.network, true),
      readFees(reader),
      reader.getBlock(),
    ]);
    const gas = totalGasOf(operation);
    if (gas > maxGasOf(block)) throw new Refusal(`It pays for at most ${maxGasOf(block)} gas at a time.`);
    // A provider may ask before it has filled in the limits and the fees, and that must not look free.
    const price = larger(operation.maxFeePerGas, fees.maxFeePerGas);
    const isEstimated = operation.callGasLimit > 0n;
    const overhead = isEstimated ? Number(gas - operation.callGasLimit) : USUAL_OVERHEAD;
    return {
      price,
      overhead,
      operation: price * (isEstimated ? gas : BigInt(figures.drawStep + overhead)),
      rest: price * remainingGas(WHOLE_GAME, figures, overhead),
    };
  }

  /** The pledge of the game that some calls are for. Calls that name no game take the pledge that was used last. */
  #pledgeFor(sender: Address, calls: PlayerCall[]): Pledge | undefined {
    const games = calls.flatMap(({ game }) => game ?? []);
    const pledges = this.ledger.pledgesTo(sender).sort((one, other) => other.usedAt - one.usedAt);
    if (games.length === 0) return pledges[0];
    return pledges.find(({ game }) => game && games.includes(game)) ?? pledges.find(({ game }) => !game);
  }

  #checkRoom(sender: Address, wei: bigint): void {
    const { ledger, terms } = this;
    if (wei <= 0n) return;
    if (ledger.committedFor(sender) + wei > terms.playerBudget)
      throw new Refusal("This account's share of today is spent, until midnight UTC.");
    if (wei > ledger.room) throw new Refusal("Today's budget is spent, until midnight UTC.");
  }

  /** Sets aside what a start's game lacks, and returns its pledge. `increase` is what the start itself will take. */
  #pledgeGame({ sender, nonce }: Operation, { price, overhead, rest }: Cost, increase: bigint): Pledge {
    const { books, today, now } = this.ledger;
    const earlier = this.ledger.pledgesTo(sender).find((pledge) => pledge.nonce === nonce);
    const more = larger(0n, rest - (earlier?.wei ?? 0n));
    this.#checkRoom(sender, increase + more);
    const pledge = earlier ?? { player: sender, nonce, game: null, day: today, wei: 0n, price, overhead, usedAt: now };
    if (!earlier) books.pledges.push(pledge);
    pledge.wei += more;
    return pledge;
  }

  /** Takes an amount from the pledge of the calls' game, and returns that pledge. If it cannot, today's budget must. */
  #takeFromPledge(sender: Address, calls: PlayerCall[], wei: bigint): Pledge | undefined {
    const pledge = this.#pledgeFor(sender, calls);
    if (!pledge || pledge.wei < wei) {
      this.#checkRoom(sender, wei);
      return undefined;
    }
    pledge.wei -= wei;
    pledge.usedAt = this.ledger.now;
    return pledge;
  }

  #setAside(operation: Operation, calls: PlayerCall[], cost: Cost): void {
    const { sender: account, nonce } = operation;
    const { books, today, now } = this.ledger;
    const earlier = this.ledger.holdOf(account, nonce);
    const wei = larger(cost.operation, earlier?.wei ?? 0n);
    const increase = wei - (earlier?.wei ?? 0n);
    const pledge = calls[0]?.isStart
      ? this.#pledgeGame(operation, cost, increase)
      : this.#takeFromPledge(account, calls, increase);
    const source = { day: pledge?.day ?? today, pledge: pledge?.nonce ?? null };
    const hold: Hold = { purpose: 'players', account, nonce, wei, madeAt: now, hashes: [], ...source };
    if (earlier) Object.assign(earlier, hold);
    else books.holds.push(hold);
  }
}

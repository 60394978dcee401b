// Brings the books up to date with the chain: who has played, what each operation cost, and what each pledge still needs.

import { type Address, getAbiItem, type ParseEventLogsReturnType, parseEventLogs, zeroAddress } from 'viem';
import { factoryAbi } from '../../lib/chain/contracts/generated/abis';
import { type BlockRange, blockPages } from '../../lib/chain/node/block-pages';
import type { Network } from '../../lib/chain/node/clients';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { dayOf } from '../../lib/game/day';
import { MODES, RULES } from '../../lib/game/mode';
import { dropLapsed, trimPledge } from '../sponsor/pledges';
import type { Ledger } from './ledger';
import { settleOwnSpending } from './own-spending';
import type { Day } from './schema';

const OPERATION_EVENT = getAbiItem({ abi: ENTRY_POINT.abi, name: 'UserOperationEvent' });

type FactoryEvent = ParseEventLogsReturnType<typeof factoryAbi, undefined, true>[number];
type OperationEvent = ParseEventLogsReturnType<[typeof OPERATION_EVENT], undefined, true>[number];

/** The factory's events in some blocks, the day of each such block, and the operations of the players with a hold. */
interface Page {
  events: FactoryEvent[];
  days: Map<bigint, number>;
  operations: OperationEvent[];
}

async function readPage({ reader, deployment }: Network, { books }: Ledger, range: BlockRange): Promise<Page> {
  const sender = [...new Set(books.holds.filter(({ purpose }) => purpose === 'players').map(({ account }) => account))];
  const filter = { address: ENTRY_POINT.address, event: OPERATION_EVENT, args: { sender }, strict: true } as const;
  const [logs, operations] = await Promise.all([
    reader.getLogs({ address: deployment.contracts.factory, ...range }),
    sender.length > 0 ? reader.getLogs({ ...filter, ...range }) : [],
  ]);
  const numbers = [...new Set(logs.map(({ blockNumber }) => blockNumber))];
  const blocks = await Promise.all(numbers.map((blockNumber) => reader.getBlock({ blockNumber })));
  const days = new Map(blocks.map(({ number, timestamp }) => [number, dayOf(Number(timestamp))]));
  return { events: parseEventLogs({ abi: factoryAbi, logs }), days, operations };
}

function count(figures: Day, races: Address[], { eventName, args }: FactoryEvent): void {
  if (eventName === 'DeckMade') figures.decksMade++;
  if (eventName === 'DeckLent') figures.fromDecks++;
  if (eventName === 'GameJoined') {
    figures.boards++;
    if (!figures.players.includes(args.player)) figures.players.push(args.player);
  }
  if (eventName === 'GameCreated') {
    const mode = MODES[args.mode];
    if (mode && RULES[mode].wordFrom === 'pool') figures.draws++;
    if (mode === 'race') races.push(args.game);
  }
}

/** Charges a mined operation to its hold. If it started a game, that game now has its pledge. */
function settleOperation(ledger: Ledger, { args, transactionHash }: OperationEvent, events: FactoryEvent[]): void {
  const { books } = ledger;
  const { sender, nonce, paymaster, actualGasCost } = args;
  const hold = ledger.holdOf(sender, nonce);
  if (!hold) return;
  // With no paymaster, the account has sent the operation itself.
  if (paymaster !== zeroAddress) books.paymaster = paymaster;
  ledger.settle(hold, paymaster === zeroAddress ? 0n : actualGasCost);
  const member = books.members[sender];
  if (member) member.hasPlayed = true;

  const pledge = ledger.pledgesTo(sender).find((each) => each.nonce === nonce && each.game === null);
  if (!pledge) return;
  for (const event of events)
    if (event.eventName === 'GameJoined' && event.args.player === sender && event.transactionHash === transactionHash)
      pledge.game = event.args.game;
  if (!pledge.game) books.pledges = books.pledges.filter((other) => other !== pledge);
}

/** Reads the blocks that the books have not seen. New books begin at the newest block. Only one call may run at a time. */
export async function followChain(network: Network, ledger: Ledger): Promise<void> {
  const { books } = ledger;
  const head = await network.reader.getBlock();
  ledger.advanceTo(Number(head.timestamp));
  if (books.block === Number(head.number)) return;

  const range = { fromBlock: BigInt(books.block ?? head.number) + 1n, toBlock: head.number };
  const moved = new Set<Address>();
  for await (const { toBlock, logs } of blockPages(range, 'oldest-first', (page) => readPage(network, ledger, page))) {
    for (const event of logs.events)
      count(ledger.figuresOf(logs.days.get(event.blockNumber) ?? ledger.today), books.races, event);
    for (const operation of logs.operations) {
      settleOperation(ledger, operation, logs.events);
      moved.add(operation.args.sender);
    }
    books.block = Number(toBlock);
  }
  books.block = Number(head.number);

  const pledges = books.pledges.filter(({ player }) => moved.has(player));
  await Promise.all([settleOwnSpending(network, ledger), ...pledges.map((each) => trimPledge(network, ledger, each))]);
  await dropLapsed(network, ledger);
  ledger.save();
}

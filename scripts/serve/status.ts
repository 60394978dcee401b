// `fheordle status`: what `serve` has recorded in the last days, beside what the chain says now.

import { formatEther } from 'viem';
import { larger } from '../../lib/base/bigints';
import { ExplainedError } from '../../lib/base/errors';
import { readPool } from '../../lib/chain/contracts/supply';
import { describeError } from '../../lib/chain/describe-error';
import { readChainTime } from '../../lib/chain/node/chain-time';
import type { Network } from '../../lib/chain/node/clients';
import { openNetwork } from '../../lib/chain/node/clients';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { endOfDay } from '../../lib/game/day';
import { writeInvitation } from '../../lib/networks/invitation';
import { DEVNET_ID } from '../../lib/networks/records';
import { shortBalance } from '../../lib/wallet/amount-text';
import { folderFor, readBooks } from '../../service/books/file';
import { Ledger, sum } from '../../service/books/ledger';
import { type Books, type Day, PURPOSES, type Purpose } from '../../service/books/schema';
import { findDeployment } from '../deploy/files';
import { serviceData } from './settings';

const DAYS_SHOWN = 7;

/** Some ETH, and for how many days it lasts at the pace of the last days. That is null if nothing has been spent. */
interface Funds {
  address: string;
  eth: string;
  days: number | null;
}

interface Status {
  network: string;
  days: {
    date: string;
    players: number;
    games: number;
    words: number;
    fromDecks: number;
    decksMade: number;
    spent: string;
  }[];
  decks: { all: number; free: number };
  budget: { eth: string; left: string };
  account: Funds;
  paymaster: Funds | null;
  invited: { players: number; invitation: string } | null;
}

const spentOn = (days: Day[], purposes: readonly Purpose[]): bigint =>
  sum(days.flatMap(({ spent }) => purposes.map((purpose) => spent[purpose])));

function fundsOf(address: string, wei: bigint, days: Day[], purposes: readonly Purpose[]): Funds {
  // Today is not over, so it sets the pace only if there is no earlier day.
  const whole = days.length > 1 ? days.slice(0, -1) : days;
  const perDay = spentOn(whole, purposes) / BigInt(whole.length);
  return { address, eth: formatEther(wei), days: perDay > 0n ? Number(wei / perDay) : null };
}

async function readStatus(network: Network, books: Books): Promise<Status> {
  const { reader, deployment } = network;
  const { account, paymaster, welcome } = books;
  const [now, pool, balance, deposit] = await Promise.all([
    readChainTime(network),
    readPool(network),
    reader.getBalance({ address: account }),
    paymaster && reader.readContract({ ...ENTRY_POINT, functionName: 'balanceOf', args: [paymaster] }),
  ]);
  const ledger = new Ledger(books);
  ledger.advanceTo(now);
  const { today } = ledger;
  const first = Math.max(today - DAYS_SHOWN + 1, Math.min(today, ...books.days.map(({ day }) => day)));
  const days = Array.from({ length: today - first + 1 }, (_, index) => ledger.figuresOf(first + index));
  return {
    network: deployment.name,
    days: days.map((day) => ({
      date: new Date(endOfDay(day.day - 1) * 1000).toISOString().slice(0, 10),
      players: day.players.length,
      games: day.boards,
      words: day.draws,
      fromDecks: day.fromDecks,
      decksMade: day.decksMade,
      spent: formatEther(spentOn([day], PURPOSES)),
    })),
    decks: { all: pool.decks, free: pool.free },
    budget: { eth: formatEther(books.budget), left: formatEther(larger(0n, ledger.room)) },
    account: fundsOf(account, balance, days, ['decks', 'upkeep', 'relayer']),
    paymaster: paymaster && fundsOf(paymaster, deposit ?? 0n, days, ['players']),
    invited: welcome && {
      players: Object.values(books.members).filter(({ hasPlayed }) => hasPlayed).length,
      invitation: writeInvitation(deployment, welcome.code),
    },
  };
}

function describeFunds({ eth, days }: Funds): string {
  const amount = `${shortBalance(eth)} ETH`;
  if (days === null) return `${amount}, and nothing has been spent from it lately`;
  return `${amount}, which lasts ${days < 2 ? 'less than 2' : `about ${days.toLocaleString('en')}`} days at this pace`;
}

function print({ network, days, decks, budget, account, paymaster, invited }: Status): void {
  console.log(network);
  const rows = days.map(({ date, players, games, words, fromDecks, decksMade, spent }) => [
    date,
    {
      players,
      games,
      'new words': words,
      'from decks': fromDecks,
      'decks made': decksMade,
      'ETH spent': Number(shortBalance(spent)),
    },
  ]);
  console.table(Object.fromEntries(rows));
  console.log(`${decks.free} of ${decks.all} decks are free.`);
  console.log(`${shortBalance(budget.left)} ETH is left of today's budget of ${budget.eth}.`);
  console.log(`The service's account, ${account.address}, has ${describeFunds(account)}.`);
  if (paymaster)
    console.log(
      `The paymaster's deposit is ${describeFunds(paymaster)}. A provider shares that among its customers, so see your balance in its dashboard.`,
    );
  if (invited)
    console.log(`\nInvited players: ${invited.players}. This invitation brings in more:\n${invited.invitation}`);
}

/** Prints a deployment's status. */
export async function run({ network: name = DEVNET_ID, json }: { network?: string; json?: boolean }): Promise<void> {
  const deployment = await findDeployment(name);
  const folder = folderFor(serviceData(), deployment);
  const books = readBooks(folder);
  if (!books)
    throw new ExplainedError(
      `There are no books in ${folder}. Run "npm run serve" first, or set SERVE_DATA to the folder that it uses.`,
    );
  const status = await readStatus(openNetwork(deployment), books).catch((cause: unknown) => {
    throw new ExplainedError(describeError(cause), { cause });
  });
  if (json) console.log(JSON.stringify(status, null, 2));
  else print(status);
}

import { stringToHex } from 'viem';
import { keyOf, newSecret, RACE_SECRET_BYTES, signTicket } from '../../../lib/chain/contracts/ticket';
import { DEFAULT_RACE_SECONDS } from '../../../lib/game/race';
import { openBoard } from './modes';

/** Returns the arguments with which an account takes a seat: the race's key, the account's ticket and its name. */
export async function seatArguments(fhe, factory, secret, { address }, name = 'Rival') {
  const deployment = { chainId: fhe.deployment.chainId, contracts: { factory: factory.address } };
  return [keyOf(secret), await signTicket(deployment, secret, address), stringToHex(name, { size: 32 })];
}

/** Starts a race, and returns its creator's board with the invitation's `secret`. */
export async function createRace(fhe, factory, creator, { seats = 2, duration = DEFAULT_RACE_SECONDS, name } = {}) {
  const secret = newSecret(RACE_SECRET_BYTES);
  const seat = await seatArguments(fhe, factory, secret, creator, name);
  return { ...(await openBoard(fhe, factory, creator, 'createRace', ...seat, { seats, duration })), secret };
}

/** Seats an account, by default a new one, in the race of a secret, and returns its board. */
export async function joinRace(fhe, factory, secret, { account, name } = {}) {
  const player = account ?? (await fhe.createAccount());
  return openBoard(fhe, factory, player, 'joinRace', ...(await seatArguments(fhe, factory, secret, player, name)));
}

/** Gives up a board. */
export const giveUp = ({ game, player }) => game.send(player, 'giveUp');

/** Returns the argument of `showBoard` for a board. On some hosts, getting it publishes the board's pads. */
export async function signedPads(fhe, { game, player }) {
  const signed = [];
  for (const { pad } of (await game.read('getBoard', player.address)).rows)
    signed.push(await fhe.signedByPermit(player, pad));
  return signed;
}

/** Has an account settle every open seat of a revealed race, from the results that the reveal made public. */
export async function settleSeats(fhe, game, account) {
  const open = (await game.read('getRace')).racers.filter(({ result }) => BigInt(result) !== 0n);
  const reading = open.map(async ({ player, result }) => ({
    player,
    guesses: await fhe.network.fhe.decryptSigned(result),
  }));
  return game.send(account, 'settleSeats', await Promise.all(reading));
}

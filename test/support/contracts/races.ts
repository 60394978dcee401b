import { stringToHex } from 'viem';
import { newRaceSecret, raceKeyOf, signTicket } from '../../../lib/chain/contracts/race-ticket';
import { DEFAULT_RACE_SECONDS } from '../../../lib/game/race';
import { openBoard } from './modes';

/** Returns the arguments with which an account takes a seat: the race's key, the account's ticket and its name. */
export async function seatArguments(fhe, factory, secret, { address }, name = 'Rival') {
  const deployment = { chainId: fhe.deployment.chainId, contracts: { factory: factory.address } };
  return [raceKeyOf(secret), await signTicket(deployment, secret, address), stringToHex(name, { size: 32 })];
}

/** Starts a race, and returns its creator's board with the invitation's `secret`. */
export async function createRace(fhe, factory, creator, { seats = 2, duration = DEFAULT_RACE_SECONDS, name } = {}) {
  const secret = newRaceSecret();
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

/** Returns the argument of `showBoard` for a board. On some hosts, getting it publishes the board's letters. */
export async function signedLetters(fhe, { game, player }) {
  const signed = [];
  for (const { letters } of (await game.read('getBoard', player.address)).rows)
    signed.push(await fhe.signedByPermit(player, letters));
  return signed;
}

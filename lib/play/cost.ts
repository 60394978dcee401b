import { findSharedGame } from '../chain/contracts/factory';
import { readSupply } from '../chain/contracts/supply';
import { guessesGas } from '../fhe/gas';
import type { Mode } from '../game/mode';
import type { Session } from './session';
import { readStepGas } from './step-gas';

/** Estimates the gas of the player's next game in each mode, if it is won in four guesses and the win is proven. */
export async function estimateGameGas(session: Session, today: number): Promise<Record<Mode, number>> {
  const { network } = session;
  const [{ next }, daily] = await Promise.all([readSupply(network), findSharedGame(network, 'daily', today)]);
  const gas = await readStepGas(network, next !== 'draw');
  const wordGas = { deck: gas.dealing, stock: 0, draw: gas.draw }[next];
  const guesses = guessesGas(gas);
  return {
    solo: gas.preparedStart + wordGas + guesses + gas.proof,
    daily: (daily ? gas.join : gas.preparedStart + wordGas) + guesses + gas.proof,
    relayed: gas.relayedStart + guesses + gas.proof,
    challenge: gas.join + guesses + gas.claim,
    race: gas.preparedStart + wordGas + guesses + gas.proof,
  };
}

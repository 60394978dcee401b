import { current } from 'immer';
import type { Prover } from '../fhe/prover/prover';
import type { EncryptionStep } from '../fhe/steps';
import { encodeWord, MAX_GUESSES, type Word } from '../game/word';
import type { Pad, Seat } from './records';
import { type Session, updateSeat } from './session';

/** One proof takes about as long for this many pads as for one. */
const PADS_PER_PROOF = 8;

/** A full pool lasts a whole game, however fast it is played. */
export function needsPads(seat: Seat): boolean {
  return seat.pads.length < MAX_GUESSES;
}

/** Encrypts a batch of random pads, and adds it to the pool. */
export async function makePads(session: Session, prove: Prover, onStep: (step: EncryptionStep) => void): Promise<void> {
  const secrets = [...crypto.getRandomValues(new Uint32Array(PADS_PER_PROOF))];
  const values = secrets.map((bits) => ({ type: 'uint32', value: String(bits) }) as const);
  const inputs = await prove({ deployment: session.network.deployment, account: session.player, values }, onStep);
  await updateSeat(session, ({ pads }) => {
    for (const [index, bits] of secrets.entries()) {
      const input = inputs[index];
      if (input) pads.push({ bits, input });
    }
  });
}

/** What is sent in the clear beside a pad. */
export function hideWord(word: Word, { bits }: Pad): number {
  return (encodeWord(word) ^ bits) >>> 0;
}

/** Removes a pad from the pool for good, and returns it. An empty pool is refilled first. */
export async function takePad(session: Session, prove: Prover, onStep: (step: EncryptionStep) => void): Promise<Pad> {
  let pad: Pad | undefined;
  await updateSeat(session, ({ pads }) => {
    pad = pads[0] && current(pads[0]);
    pads.shift();
  });
  if (pad) return pad;
  await makePads(session, prove, onStep);
  return takePad(session, prove, onStep);
}

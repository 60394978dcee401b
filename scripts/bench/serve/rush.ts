import { explainError } from '../../../lib/wording/explain-error';
import { WALK_AWAY_SHARE } from '../../deploy/estimate-day';
import { newClient, wordOf } from '../support/player';
import type { Measure } from '../support/report';
import { countOperations } from './operations';
import type { Rig } from './rig';

const PLAYERS = 24;

/** Has 24 newcomers start Solo at one moment. Some then walk away, and the others solve their word. */
export async function measureRush({ devnet }: Rig, where: string): Promise<Measure[]> {
  const began = performance.now();
  const waits: number[] = [];

  async function play(index: number): Promise<void> {
    const client = newClient({ deployment: devnet.deployment, timeoutMs: 4 * 60_000 });
    const game = await client.startGame();
    waits.push((performance.now() - began) / 1000);
    if (index >= WALK_AWAY_SHARE * PLAYERS) await client.guess({ game: game.id, word: await wordOf(devnet, game) });
  }

  const outcomes = await Promise.allSettled(Array.from({ length: PLAYERS }, (_, index) => play(index)));
  const failures = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
  for (const failure of failures) console.error(explainError(failure));
  const { all, wasted } = await countOperations(devnet.chain.reader);
  return [
    { name: `of ${PLAYERS} who arrive together, those who start`, value: waits.length, unit: '', floor: PLAYERS },
    { name: 'those whose game fails', value: failures.length, unit: '', limit: 0 },
    { name: `operations that fail or do nothing, of ${all}`, value: wasted, unit: '', limit: 0 },
    { name: 'the last of them has a word after', value: Math.max(...waits), unit: 's' },
  ].map((measure) => ({ ...measure, name: `${where}: ${measure.name}` }));
}

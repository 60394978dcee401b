import { MODE_NAMES, type Mode } from '../../lib/game/mode';

/** `Solo`, or `Daily 12`. A network's first Daily is number 1. */
export function gameTitle({ mode, number }: { mode: Mode; number: number | null }, firstDay: number | null): string {
  return mode === 'daily' && number !== null && firstDay !== null ? `Daily ${number - firstDay + 1}` : MODE_NAMES[mode];
}

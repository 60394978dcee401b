import { MAX_GUESSES } from './word';

/** A finished game. Only a Daily has a `day`. */
export interface GameResult {
  day: number | null;
  /** The number of guesses that won the game, or null for a loss. */
  guesses: number | null;
}

export interface Statistics {
  played: number;
  /** The percentage of games won, from 0 to 100. */
  winRate: number;
  streak: number;
  bestStreak: number;
  /** How many games were won in one guess, in two, and so on. */
  histogram: number[];
}

/** Sums up one mode's games, oldest first. A streak of Dailies also ends at a day that was missed. */
export function statisticsOf(results: readonly GameResult[], today: number): Statistics {
  // A devnet that starts anew offers the day again, and only the first try counts.
  const days = new Set<number>();
  const games: GameResult[] = [];
  for (const result of results) {
    if (result.day !== null && days.has(result.day)) continue;
    if (result.day !== null) days.add(result.day);
    games.push(result);
  }
  games.sort((a, b) => (a.day ?? 0) - (b.day ?? 0));

  let streak = 0;
  let bestStreak = 0;
  let lastDay: number | null = null;
  for (const { day, guesses } of games) {
    if (day !== null && day - 1 !== lastDay) streak = 0;
    streak = guesses === null ? 0 : streak + 1;
    bestStreak = Math.max(bestStreak, streak);
    lastDay = day;
  }
  if (lastDay !== null && lastDay < today - 1) streak = 0;

  const histogram = Array.from(
    { length: MAX_GUESSES },
    (_, row) => games.filter(({ guesses }) => guesses === row + 1).length,
  );
  const wins = histogram.reduce((sum, count) => sum + count);
  return {
    played: games.length,
    winRate: games.length === 0 ? 0 : Math.round((100 * wins) / games.length),
    streak,
    bestStreak,
    histogram,
  };
}

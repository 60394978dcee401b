/** The modes of play, in the order of `IFHEordle.Mode`. */
export const MODES = ['solo', 'daily', 'relayed', 'challenge', 'race'] as const;
export type Mode = (typeof MODES)[number];

/** The popup's tabs. Each is named for a mode, and shows one game at a time. */
export const TABS = ['solo', 'daily', 'relayed', 'challenge'] as const satisfies readonly Mode[];
export type Tab = (typeof TABS)[number];

/** What differs between the modes. */
export interface Rules {
  tab: Tab;
  /** Who plays for one word. Friends could tell each other the word, so their wins are never proven. */
  players: 'one' | 'everyone' | 'friends';
  /** Where the word comes from. A word that a relayer or a friend gave is checked when the game ends. */
  wordFrom: 'pool' | 'relayer' | 'friend';
  /** When a player whose board has ended gets the word. With `privately`, they get it at once, and nobody else does. */
  showsWord: 'at-once' | 'privately' | 'after-day' | 'after-race';
}

export const RULES: Record<Mode, Rules> = {
  solo: { tab: 'solo', players: 'one', wordFrom: 'pool', showsWord: 'at-once' },
  daily: { tab: 'daily', players: 'everyone', wordFrom: 'pool', showsWord: 'after-day' },
  relayed: { tab: 'relayed', players: 'one', wordFrom: 'relayer', showsWord: 'at-once' },
  challenge: { tab: 'challenge', players: 'friends', wordFrom: 'friend', showsWord: 'privately' },
  race: { tab: 'challenge', players: 'friends', wordFrom: 'pool', showsWord: 'after-race' },
};

/** Whether a mode has a game for each day, whose number is that day. */
export const isByDay = (mode: Mode): boolean => RULES[mode].showsWord === 'after-day';

/** Whether a mode's games have seats, a deadline and standings. */
export const hasStandings = (mode: Mode): boolean => RULES[mode].showsWord === 'after-race';

/** Why a game can be void, in the order of `IFHEordle.Verdict`. */
export const VOID_REASONS = ['wrong-word', 'not-a-word', 'cancelled'] as const;
export type VoidReason = (typeof VOID_REASONS)[number];

export const isVoid = (result: string): result is VoidReason => VOID_REASONS.some((reason) => reason === result);

/** How long the relayer has to give a game its word. It mirrors `FHEordle.RELAYER_TIMEOUT`. */
export const RELAYER_TIMEOUT_SECONDS = 5 * 60;

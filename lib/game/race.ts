// The limits of a race mirror those in `contracts/game/Races.sol`.

export const MIN_SEATS = 2;
export const MAX_SEATS = 8;

export const MIN_RACE_SECONDS = 5 * 60;
export const DEFAULT_RACE_SECONDS = 24 * 60 * 60;
export const MAX_RACE_SECONDS = 7 * DEFAULT_RACE_SECONDS;

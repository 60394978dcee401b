// A Daily goes by UTC days of the chain's time, so no time zone or change of the clocks moves it.

const DAY_SECONDS = 24 * 60 * 60;

const UTC_DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

/** The number of the UTC day that contains a moment. Both days and seconds are counted from 1970. */
export const dayOf = (seconds: number): number => Math.floor(seconds / DAY_SECONDS);

/** The first second after a day. */
export const endOfDay = (day: number): number => (day + 1) * DAY_SECONDS;

export const formatDay = (day: number): string => UTC_DATE.format(day * DAY_SECONDS * 1000);

/** A length of time as `H:MM:SS`, or `M:SS` under an hour. */
export function formatCountdown(seconds: number): string {
  const left = Math.max(0, Math.ceil(seconds));
  const hours = Math.floor(left / 3600);
  const minutes = Math.floor(left / 60) % 60;
  const twoDigits = (number: number): string => String(number).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(left % 60)}`;
}

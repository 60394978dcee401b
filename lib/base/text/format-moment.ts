import { t } from '../translate';

const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The last second that a `Date` can hold. A permit may name a later one. */
const MAX_DATE_SECONDS = 8_640_000_000_000;

/** A moment in the reader's own time zone, from seconds since 1970. */
export function formatMoment(seconds: number): string {
  return seconds > MAX_DATE_SECONDS ? t('the end of time') : DATE_AND_TIME.format(Math.max(0, seconds) * 1000);
}

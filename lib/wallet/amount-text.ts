// An amount that a page shows may be typed into a field, so it is shown only in a form that the fields take.

/** Adds a zero to a number such as 1.125, whose point could also be a separator of thousands. */
export const unambiguous = (decimal: string): string =>
  /^[1-9]\d{0,2}[.,]\d{3}$/.test(decimal) ? `${decimal}0` : decimal;

const BALANCE = new Intl.NumberFormat('en', {
  maximumFractionDigits: 4,
  maximumSignificantDigits: 2,
  roundingPriority: 'morePrecision',
  roundingMode: 'floor',
  useGrouping: false,
});

/** Shortens a balance in ETH. It is never overstated, and only an empty account shows 0. */
export const shortBalance = (ether: string): string => unambiguous(BALANCE.format(ether as `${number}`));

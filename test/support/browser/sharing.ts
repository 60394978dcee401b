// The steps by which a MetaMask account comes to watch the play account's won game, and loses that right.

import { press, waitForText } from '../../../scripts/browser/popup-driver';
import { DIALOG, expand, submit, valueIn } from './pages';

export async function playAs(options, name) {
  await options.bringToFront();
  await press(options, 'Play as this account', `.account:${name === 'Player 1' ? 'first' : 'last'}-child`);
  await waitForText(options, `You now play as "${name}"`);
}

/** Signs the open Share dialog with these further values. The MetaMask account then imports it, and opens its details. */
export async function signAndImport(options, permits, values) {
  await submit(permits, { ...values, Name: 'Outgoing' }, 'Sign permit', 'Signed');
  const text = (await valueIn(permits, 'Permit')).replace('Outgoing', 'Incoming');
  await press(permits, 'Done');

  await playAs(options, 'MetaMask 1');
  await permits.bringToFront();
  await press(permits, 'Import');
  await submit(permits, { Permit: text }, 'Sign and import', 'Imported');
  await expand(permits, 'Incoming');
}

/** Returns every permit's status afterwards. */
export async function watchAndRevoke(permits) {
  await press(permits, 'Watch their board');
  await waitForText(permits, 'They won in 2', DIALOG);
  await press(permits, 'Stop watching');
  await expand(permits, 'Outgoing');
  await press(permits, 'Revoke');
  await submit(permits, {}, 'Revoke on chain', 'Revoked');
  return permits.$$eval('.permit .badge', (badges) => badges.map((badge) => badge.textContent));
}

// The steps by which a MetaMask account comes to watch the play account's won game, and loses that right.

import { press, waitForText } from '../../../scripts/browser/popup-driver';
import { DIALOG, expand, submit, valueIn } from './pages';

/** Switches account on the options page. `Player 1` is the first account, and any other name means the last. */
export async function playAs(options, name) {
  await options.bringToFront();
  await press(options, 'Play as this account', `.account:${name === 'Player 1' ? 'first' : 'last'}-child`);
  await waitForText(options, `You now play as "${name}"`);
}

/** Fills in and signs the open Share dialog. The MetaMask account then imports the permit, and opens its details. */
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

/** Watches the shared board, revokes the outgoing permit, and returns every permit's status afterwards. */
export async function watchAndRevoke(permits) {
  await press(permits, 'Watch their board');
  await waitForText(permits, 'They won in 2', DIALOG);
  await press(permits, 'Stop watching');
  await expand(permits, 'Outgoing');
  await press(permits, 'Revoke');
  await submit(permits, {}, 'Revoke on chain', 'Revoked');
  return permits.$$eval('.permit .badge', (badges) => badges.map((badge) => badge.textContent));
}

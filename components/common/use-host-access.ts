import { useEffect, useState } from 'react';
import browser from 'webextension-polyfill';

const DEVNET_ACCESS = { origins: ['http://127.0.0.1/*'] };

/** A user can withhold access to the devnet's host. If they have, this gives a function that asks for it. */
export function useHostAccess(): (() => void) | undefined {
  const [isGranted, setGranted] = useState(true);
  useEffect(() => void browser.permissions.contains(DEVNET_ACCESS).then(setGranted), []);
  return isGranted ? undefined : () => void browser.permissions.request(DEVNET_ACCESS).then(setGranted);
}

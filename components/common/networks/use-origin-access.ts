import { useEffect, useState } from 'react';
import browser from 'webextension-polyfill';

/** A user can withhold access to a network's hosts. If they have, this gives a function that asks for it. */
export function useOriginAccess(origins: string[]): (() => void) | undefined {
  const [isGranted, setGranted] = useState(true);
  const wanted = origins.join(' ');
  useEffect(() => void browser.permissions.contains({ origins: wanted.split(' ') }).then(setGranted), [wanted]);
  return isGranted ? undefined : () => void browser.permissions.request({ origins }).then(setGranted);
}

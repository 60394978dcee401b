import { useEffect, useState } from 'react';
import browser from 'webextension-polyfill';

/** Returns a function that asks for access to a network's origins, or `undefined` if the browser already grants it. */
export function useOriginAccess(origins: string[]): (() => void) | undefined {
  const [isGranted, setGranted] = useState(true);
  const wanted = origins.join(' ');
  useEffect(() => void browser.permissions.contains({ origins: wanted.split(' ') }).then(setGranted), [wanted]);
  return isGranted ? undefined : () => void browser.permissions.request({ origins }).then(setGranted);
}

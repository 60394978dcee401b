import { useEffect, useState } from 'react';
import { shell } from '#shell';

/** Returns a function that asks for access to a network's origins, or `undefined` if the browser already grants it. */
export function useOriginAccess(origins: string[]): (() => void) | undefined {
  const [isGranted, setGranted] = useState(true);
  const wanted = origins.join(' ');
  useEffect(() => void shell.hasAccess(wanted.split(' ')).then(setGranted), [wanted]);
  return isGranted ? undefined : () => void shell.requestAccess(origins).then(setGranted);
}

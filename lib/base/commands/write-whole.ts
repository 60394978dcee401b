import { writeFileSync } from 'node:fs';
import { writeFileSync as writeAtomically } from 'atomically';

/** Writes a file whole or not at all, even through a power cut. By default only its owner can read it. */
export function writeWhole(path: string, contents: string | Uint8Array, mode = 0o600): void {
  // Node fills the draft, because atomically writes only once and would not notice a disk that took just a part.
  writeAtomically(path, undefined, { mode, tmpCreated: (draft) => writeFileSync(draft, contents) });
}

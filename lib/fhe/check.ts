import type { Address } from 'viem';
import type { Network } from '../chain/clients';
import type { Gap } from '../networks/records';
import type { EncryptedInput } from './cofhe-v1/input';
import type { Prover } from './prover/prover';

/** What the checks look at, and what they pass on to later ones. */
export interface Patient {
  network: Network;
  /** Whose balance to check, if anyone's. */
  account: Address | null;
  prove: Prover;
  /** A throwaway account, and an input that the verifier has signed for it. */
  proven?: { sender: Address; input: EncryptedInput };
  gaps: Gap[];
}

export interface Verdict {
  /** A network with a warning can be played on. */
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  /** What was found and, unless that is fine, what to do. */
  detail: string;
}

/** It reads, and never sends a transaction. */
export type Check = (patient: Patient) => Promise<Verdict>;

const verdict = (status: Verdict['status']) => (detail: string) => ({ status, detail });

export const ok: (detail: string) => Verdict = verdict('ok');
export const warning: (detail: string) => Verdict = verdict('warning');
export const failed: (detail: string) => Verdict = verdict('failed');
export const skipped: (detail: string) => Verdict = verdict('skipped');

import type { Address } from 'viem';
import type { Network } from '../chain/node/clients';
import type { Prover } from './prover/prover';

/** What the checks look at. */
export interface CheckContext<Of extends Network = Network> {
  network: Of;
  /** Whose balance to check, if anyone's. */
  account: Address | null;
  prove: Prover;
  /** The names of the ways in which the host lets a second contract read what is not its own, as they are found. */
  gaps: string[];
}

export interface CheckResult {
  /** A network with a warning can be played on. */
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  /** What was found and, unless that is fine, what to do. */
  detail: string;
}

/** It reads, and never sends a transaction. */
export type Check<Of extends Network = Network> = (context: CheckContext<Of>) => Promise<CheckResult>;

export interface ListedCheck<Of extends Network = Network> {
  title: string;
  run: Check<Of>;
  /** The ids of the checks that must have passed. */
  needs: string[];
  /** What to do if it throws. */
  advice: string;
}

/** A host's checks, by id. They may need `rpc` and `contracts`. */
export interface HostChecks {
  /** Whether its contracts and services are there, and agree with each other. */
  working: Record<string, ListedCheck>;
  /** Whether it keeps a game secret. The one called `gaps`, if there is one, fills in the context's. */
  safety: Record<string, ListedCheck>;
}

const verdict = (status: CheckResult['status']) => (detail: string) => ({ status, detail });

export const ok: (detail: string) => CheckResult = verdict('ok');
export const warning: (detail: string) => CheckResult = verdict('warning');
export const failed: (detail: string) => CheckResult = verdict('failed');
export const skipped: (detail: string) => CheckResult = verdict('skipped');

/** What `FHEordleFactory.wordBits` holds. It is public, so a decryption service can be tried on it. */
export const WORD_BITS = 2n ** 25n - 1n;

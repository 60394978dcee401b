import type { Address } from 'viem';
import { t } from '../base/translate';
import type { Network } from '../chain/node/clients';
import type { Prover } from './prover/prover';

/** What the checks look at. */
export interface CheckContext<Of extends Network = Network> {
  network: Of;
  /** The account whose balance to check, if any. */
  account: Address | null;
  /** Without a prover, the checks download no keys and make no proof. */
  prove?: Prover;
}

export interface CheckResult {
  /** A network with a warning can be played on. */
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  /** What the check found and, if something is wrong, what to do about it. */
  detail: string;
  /** The check failed because the FHE host has a gap, which lets a contract read a value that is not its own. */
  isGap?: true;
}

/** One of the doctor's checks. To add a check, write one of these and list it in `lib/doctor/run-checks.ts`. */
export interface Check<Of extends Network = Network> {
  /** The name by which reports and other checks refer to this check. */
  id: string;
  title: string;
  /** The ids of earlier checks that must have passed. This check is skipped if one of them has not. */
  needs: string[];
  /** What the user should do if `run` throws. */
  advice: string;
  /** Runs the check. A check only reads, and never sends a transaction. */
  run(context: CheckContext<Of>): Promise<CheckResult>;
}

/** An FHE host's own checks, in order. They may need the `rpc` and `contracts` checks. */
export interface HostChecks {
  /** The checks that the host's contracts and services are there, and agree with each other. */
  working: Check[];
  /** The checks that the host keeps a game secret. */
  safety: Check[];
}

/** The advice of a check that calls one of a host's services. */
export const SERVICE_ADVICE = t('Check its URL, or try again later.');

const resultWith = (status: CheckResult['status']) => (detail: string) => ({ status, detail });

export const ok: (detail: string) => CheckResult = resultWith('ok');
export const warning: (detail: string) => CheckResult = resultWith('warning');
export const failed: (detail: string) => CheckResult = resultWith('failed');
export const skipped: (detail: string) => CheckResult = resultWith('skipped');

/**
 * The value behind the handle `FHEordleFactory.wordBits`. It is public, so a check can test a decryption service on it.
 */
export const WORD_BITS = 2n ** 25n - 1n;

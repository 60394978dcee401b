import { keccak256, stringToHex } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { type Deployment, deploymentId } from './deployment';

/** Crockford's base 32, which has no letters that look like digits. */
const DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const NETWORK_DIGITS = 4;
const CHECK_DIGITS = 2;

const toDigits = (value: bigint): string =>
  [...value.toString(32)].map((digit) => DIGITS[Number.parseInt(digit, 32)]).join('');
const fingerprint = (text: string, length: number): string =>
  toDigits(BigInt(keccak256(stringToHex(text)))).slice(-length);
const networkOf = (deployment: Deployment): string => fingerprint(deploymentId(deployment), NETWORK_DIGITS);

/** A code such as `7K2-M00-1X9`: the deployment's fingerprint, the Challenge's number, and check digits. */
export function challengeCode(deployment: Deployment, number: number): string {
  const body = networkOf(deployment) + toDigits(BigInt(number)).padStart(3, '0');
  return (body + fingerprint(body, CHECK_DIGITS)).replace(/(...)(?=.)/g, '$1-');
}

/** The number in a code, however it was spaced or cased. */
export function parseChallengeCode(deployment: Deployment, text: string): number {
  const code = text
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, '')
    .replace(/O/g, '0')
    .replace(/[IL]/g, '1');
  const body = code.slice(0, -CHECK_DIGITS);
  if (!/^[^U]{9,13}$/.test(code) || body + fingerprint(body, CHECK_DIGITS) !== code) {
    throw new ExplainedError(t('This is not a challenge code, or it has a slip in it. A code looks like 7K2-M00-1X9.'));
  }
  if (!body.startsWith(networkOf(deployment))) {
    throw new ExplainedError(
      t(
        'This code is from another network, or from before a reset. You are on $1. Ask for one that was made there.',
        deployment.name,
      ),
    );
  }
  return [...body.slice(NETWORK_DIGITS)].reduce((number, digit) => number * 32 + DIGITS.indexOf(digit), 0);
}

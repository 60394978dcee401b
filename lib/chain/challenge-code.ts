import { keccak256, stringToHex } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { type Deployment, deploymentId } from './deployment';

/** Crockford's base 32, which has no letters that look like digits. */
const DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const NETWORK_DIGITS = 4;
const CHECK_DIGITS = 2;
const MOST_DIGITS = 13;

/** A code is looked for in this many characters. */
const LONGEST_MESSAGE = 2000;

const toDigits = (value: bigint): string =>
  [...value.toString(32)].map((digit) => DIGITS[Number.parseInt(digit, 32)]).join('');
const fingerprint = (text: string, length: number): string =>
  toDigits(BigInt(keccak256(stringToHex(text)))).slice(-length);
type Named = Parameters<typeof deploymentId>[0];

const networkOf = (deployment: Named): string => fingerprint(deploymentId(deployment), NETWORK_DIGITS);

/** A code such as `7K2-M00-1X9`: the deployment's fingerprint, the Challenge's number, and check digits. */
export function challengeCode(deployment: Deployment, number: number): string {
  const body = networkOf(deployment) + toDigits(BigInt(number)).padStart(3, '0');
  return (body + fingerprint(body, CHECK_DIGITS)).replace(/(...)(?=.)/g, '$1-');
}

/** The digits before the check digits, if those hold. */
function bodyOf(letters: string): string | undefined {
  const code = letters.replace(/O/g, '0').replace(/[IL]/g, '1');
  const body = code.slice(0, -CHECK_DIGITS);
  return /^[^U]{9,13}$/.test(code) && body + fingerprint(body, CHECK_DIGITS) === code ? body : undefined;
}

/** Each run of neighbouring words in a message that is as long as a code. */
function runsIn(words: readonly string[]): string[] {
  return words
    .flatMap((_, first) =>
      Array.from({ length: MOST_DIGITS }, (_, more) => words.slice(first, first + more + 1).join('')),
    )
    .filter(({ length }) => length <= MOST_DIGITS);
}

/** The number in a code, however it was spaced or cased, and whatever was written around it. */
export function parseChallengeCode(deployment: Named & { name: string }, text: string): number {
  const tidy = text.slice(0, LONGEST_MESSAGE).normalize('NFKC').toUpperCase();
  const words = tidy.match(/[0-9A-Z]+/g) ?? [];
  const bodies = runsIn(words).flatMap((run) => bodyOf(run) ?? []);
  const [body, ...others] = new Set(bodies.filter((found) => found.startsWith(networkOf(deployment))));
  if (others.length > 0) throw new ExplainedError(t('This holds more than one challenge code. Enter one alone.'));
  if (!body) {
    // Words can pass the check digits by chance, so only what is written as a code is taken for another network's.
    const written = [words.join(''), ...(tidy.match(/\w{3}(-\w{1,3}){2,4}/g) ?? [])];
    if (!written.some((code) => bodyOf(code.replaceAll('-', ''))))
      throw new ExplainedError(
        t('This is not a challenge code, or it has a slip in it. A code looks like 7K2-M00-1X9.'),
      );
    throw new ExplainedError(
      t(
        'This code is from another network, or from before a reset. You are on $1. Ask for one that was made there.',
        deployment.name,
      ),
    );
  }
  return [...body.slice(NETWORK_DIGITS)].reduce((number, digit) => number * 32 + DIGITS.indexOf(digit), 0);
}

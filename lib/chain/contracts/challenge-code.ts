import { keccak256, stringToHex } from 'viem';
import { ExplainedError } from '../../base/errors';
import { cleanPasted } from '../../base/text/pasted-text';
import { t } from '../../base/translate';
import { type Deployment, deploymentId } from '../deployment';

/** Crockford's base 32, which has no letters that look like digits. */
const DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const NETWORK_DIGITS = 4;
const CHECK_DIGITS = 2;
const NUMBER_DIGITS = 3;
const MIN_DIGITS = NETWORK_DIGITS + NUMBER_DIGITS + CHECK_DIGITS;
const MAX_DIGITS = 13;

/** Testing check digits costs a hash, so at most this many code-like pieces of one text are tested. */
const MAX_LOOKALIKES = 1000;

const WRITTEN_AS_CODE = /\b\w{3}(-\w{3}){2,3}(-\w{1,2})?\b/g;

const toDigits = (value: bigint): string =>
  [...value.toString(32)].map((digit) => DIGITS[Number.parseInt(digit, 32)]).join('');
const fingerprint = (text: string, length: number): string =>
  toDigits(BigInt(keccak256(stringToHex(text)))).slice(-length);

/** As much of a deployment as identifies it. */
export type DeploymentRef = Parameters<typeof deploymentId>[0];

/** Four characters by which a code or an invitation shows which deployment it is for. */
export const networkFingerprint = (deployment: DeploymentRef): string =>
  fingerprint(deploymentId(deployment), NETWORK_DIGITS);

/** A code such as `7K2-M00-1X9`: the deployment's fingerprint, the Challenge's number, and check digits. */
export function challengeCode(deployment: Deployment, number: number): string {
  const body = networkFingerprint(deployment) + toDigits(BigInt(number)).padStart(NUMBER_DIGITS, '0');
  return (body + fingerprint(body, CHECK_DIGITS)).replace(/(...)(?=.)/g, '$1-');
}

/**
 * A code's body, which is all but its check digits. It is undefined if the check digits are wrong, or if the number is
 * not written as `challengeCode` writes it.
 */
function validBodyOf(code: string): string | undefined {
  if (code.length < MIN_DIGITS || code.length > MAX_DIGITS || code.includes('U')) return undefined;
  if (code.length > MIN_DIGITS && code[NETWORK_DIGITS] === '0') return undefined;
  const body = code.slice(0, -CHECK_DIGITS);
  return body + fingerprint(body, CHECK_DIGITS) === code ? body : undefined;
}

/** Upper-cases a text, and replaces each character that a person or a program may have put for a digit or a dash. */
const normalize = (text: string): string =>
  cleanPasted(text)
    .normalize('NFKC')
    .toUpperCase()
    .replace(/\p{Pd}/gu, '-')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');

/** The fingerprint of the deployment that a code is for. It is undefined unless the text is one whole code. */
export function fingerprintInCode(code: string): string | undefined {
  return validBodyOf(normalize(code).replaceAll('-', ''))?.slice(0, NETWORK_DIGITS);
}

/** The body of the code that begins at the first of these words. A word keeps the dash that joined it to the next. */
function bodyAtStart(words: readonly string[]): string | undefined {
  const runs = words.map((_, last) => words.slice(0, last + 1).join(''));
  // One run in a thousand passes the check digits by chance, so a run that ends where the dashes do is tried first.
  return [...runs.filter((run) => !run.endsWith('-')), ...runs.filter((run) => run.endsWith('-'))]
    .map((run) => validBodyOf(run.replaceAll('-', '')))
    .find(Boolean);
}

const multipleCodesError = (): Error =>
  new ExplainedError(t('This holds more than one challenge code. Enter one alone.'));

/**
 * The bodies of one network's codes among some words. `network` is that network's fingerprint, and check digits are
 * tested only where a word begins it.
 */
function bodiesIn(words: readonly string[], network: string): Set<string> {
  const bodies = new Set<string>();
  let lookalikes = 0;
  for (const [first, word] of words.entries()) {
    if (word[0] !== network[0]) continue;
    const neighbours = words.slice(first, first + MAX_DIGITS);
    if (!neighbours.slice(0, NETWORK_DIGITS).join('').replaceAll('-', '').startsWith(network)) continue;
    if (++lookalikes > MAX_LOOKALIKES) throw multipleCodesError();
    const body = bodyAtStart(neighbours);
    if (body) bodies.add(body);
  }
  return bodies;
}

/** Reads the Challenge's number from a code, however the code was spaced or cased, and whatever surrounds it. */
export function parseChallengeCode(deployment: DeploymentRef & { name: string }, text: string): number {
  const normalized = normalize(text);
  const words = normalized.match(/[0-9A-Z]+(-(?=[0-9A-Z]))?/g) ?? [];
  const [body, ...others] = bodiesIn(words, networkFingerprint(deployment));
  if (others.length > 0) throw multipleCodesError();
  if (!body) {
    // Words can pass the check digits by chance, so only what is written as a code is taken for another network's.
    const written = [words.join(''), ...new Set(normalized.match(WRITTEN_AS_CODE))].slice(0, MAX_LOOKALIKES);
    if (!written.some((code) => validBodyOf(code.replaceAll('-', ''))))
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

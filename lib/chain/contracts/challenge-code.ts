import { type Hex, keccak256, stringToHex, toHex } from 'viem';
import { ExplainedError } from '../../base/errors';
import { cleanPasted } from '../../base/text/pasted-text';
import { t } from '../../base/translate';
import { deploymentId } from '../deployment';
import { CHALLENGE_SECRET_BYTES } from './ticket';

/** Crockford's base 32, which has no letters that look like digits. */
const DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const NETWORK_DIGITS = 4;
const CHECK_DIGITS = 2;
const NUMBER_DIGITS = 3;
const MAX_NUMBER_DIGITS = 7;
const SECRET_DIGITS = (CHALLENGE_SECRET_BYTES * 8) / 5;
const MAX_DIGITS = NETWORK_DIGITS + MAX_NUMBER_DIGITS + SECRET_DIGITS + CHECK_DIGITS;

/** Testing check digits costs a hash, so at most this many code-like pieces of one text are tested. */
const MAX_LOOKALIKES = 1000;

const WRITTEN_AS_CODE = /\b\w{3,5}(-\w{3,5}){2,4}(-\w{1,4})?\b/g;

const toDigits = (value: bigint): string =>
  [...value.toString(32)].map((digit) => DIGITS[Number.parseInt(digit, 32)]).join('');
const fromDigits = (digits: string): bigint =>
  [...digits].reduce((value, digit) => value * 32n + BigInt(DIGITS.indexOf(digit)), 0n);

const fingerprint = (text: string, length: number): string =>
  toDigits(BigInt(keccak256(stringToHex(text)))).slice(-length);

/** As much of a deployment as identifies it. */
export type DeploymentRef = Parameters<typeof deploymentId>[0];

/** Four characters by which a code or an invitation shows which deployment it is for. */
export const networkFingerprint = (deployment: DeploymentRef): string =>
  fingerprint(deploymentId(deployment), NETWORK_DIGITS);

/** What a code holds: the Challenge's number, and the secret that admits a player to it. */
export interface ChallengeEntry {
  number: number;
  secret: Hex;
}

/** A code such as `7K2M0-01X9A-…`: the deployment's fingerprint, the Challenge's number, its secret and check digits. */
export function challengeCode(deployment: DeploymentRef, { number, secret }: ChallengeEntry): string {
  const body =
    networkFingerprint(deployment) +
    toDigits(BigInt(number)).padStart(NUMBER_DIGITS, '0') +
    toDigits(BigInt(secret)).padStart(SECRET_DIGITS, '0');
  return (body + fingerprint(body, CHECK_DIGITS)).replace(/(.{5})(?=.)/g, '$1-');
}

/** Whether a code, or its body, is long enough to hold a secret. The codes of earlier contracts had none. */
const hasSecret = (code: string): boolean => code.length > NETWORK_DIGITS + SECRET_DIGITS;

/**
 * A code's body, which is all but its check digits. It is undefined if the check digits are wrong, or if the number is
 * not written as `challengeCode` writes it.
 */
function validBodyOf(code: string): string | undefined {
  const body = code.slice(0, -CHECK_DIGITS);
  const number = body.slice(NETWORK_DIGITS, hasSecret(body) ? -SECRET_DIGITS : undefined);
  if (number.length < NUMBER_DIGITS || number.length > MAX_NUMBER_DIGITS || code.includes('U')) return undefined;
  if (number.length > NUMBER_DIGITS && number.startsWith('0')) return undefined;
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
  const bodies = [...runs.filter((run) => !run.endsWith('-')), ...runs.filter((run) => run.endsWith('-'))].flatMap(
    (run) => validBodyOf(run.replaceAll('-', '')) ?? [],
  );
  return bodies.find(hasSecret) ?? bodies[0];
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

/** Finds the body of a deployment's one code in a text, however it was spaced or cased. Throws if there is none. */
export function findChallengeCode(deployment: DeploymentRef & { name: string }, text: string): string {
  const normalized = normalize(text);
  const words = normalized.match(/[0-9A-Z]+(-(?=[0-9A-Z]))?/g) ?? [];
  const [body, ...others] = bodiesIn(words, networkFingerprint(deployment));
  if (others.length > 0) throw multipleCodesError();
  if (!body) {
    // Words can pass the check digits by chance, so only what is written as a code is taken for another network's.
    const written = [words.join(''), ...new Set(normalized.match(WRITTEN_AS_CODE))].slice(0, MAX_LOOKALIKES);
    if (!written.some((code) => validBodyOf(code.replaceAll('-', ''))))
      throw new ExplainedError(
        t('This is not a challenge code, or it has a slip in it. A code has five groups, such as 7K2M0.'),
      );
    throw new ExplainedError(
      t(
        'This code is from another network, or from before a reset. You are on {0}. Ask for one that was made there.',
        deployment.name,
      ),
    );
  }
  return body;
}

/** Reads a Challenge's number and secret from the code in a text. */
export function parseChallengeCode(deployment: DeploymentRef & { name: string }, text: string): ChallengeEntry {
  const body = findChallengeCode(deployment, text);
  if (!hasSecret(body))
    throw new ExplainedError(t('This code is cut short, or from an earlier version of FHEordle. Ask for a new one.'));
  return {
    number: Number(fromDigits(body.slice(NETWORK_DIGITS, -SECRET_DIGITS))),
    secret: toHex(fromDigits(body.slice(-SECRET_DIGITS)), { size: CHALLENGE_SECRET_BYTES }),
  };
}

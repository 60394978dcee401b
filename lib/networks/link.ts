// A link is the address of a deployment's site, and then a fragment, which a browser sends to no server. The fragment is
// `#fheordle3=` and a Challenge's code, or `#fheordle2=` and a race's secret. It names its deployment by a fingerprint
// alone, so a link has no way to bring a node or a sponsor.

import { bytesToHex, bytesToString, concatBytes, type Hex, hexToBytes, stringToBytes } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { type DeploymentRef, fingerprintInCode, networkFingerprint } from '../chain/contracts/challenge-code';
import { RACE_SECRET_BYTES } from '../chain/contracts/ticket';
import { TooNewError } from '../vault/errors';
import { base58check } from './base58';

/** The versions of a link, and of an invitation. Version 1 was a Challenge whose code had no secret. */
export const RACE_VERSION = 2;
export const CHALLENGE_VERSION = 3;
export const NEWEST_VERSION = Math.max(RACE_VERSION, CHALLENGE_VERSION);

/** Decoding is slow, so a text with more links that differ is refused unread. */
const MAX_DIFFERENT_LINKS = 8;

/** Captures a fragment's version and its content. A mail filter may have escaped its `#` and its `=`. */
const FRAGMENT = /(?:#|%23)fheordle(\d{1,9})(?:=|%3D)([0-9a-z-]{0,64})/gi;

/** What a link holds. `of` is the fingerprint of its deployment. */
export type Link = { of: string } & ({ kind: 'challenge'; code: string } | { kind: 'race'; secret: Hex });

export const challengeLink = (site: string, code: string): string => `${site}#fheordle${CHALLENGE_VERSION}=${code}`;

/** `of` is the fingerprint of the race's deployment. */
export function raceLink(site: string, { secret, of }: { secret: Hex; of: string }): string {
  return `${site}#fheordle${RACE_VERSION}=${base58check.encode(concatBytes([hexToBytes(secret), stringToBytes(of)]))}`;
}

function decodeChallenge(code: string): Link | undefined {
  const of = fingerprintInCode(code);
  return of ? { kind: 'challenge', code, of } : undefined;
}

function decodeRace(letters: string): Link | undefined {
  try {
    const bytes = base58check.decode(letters);
    const of = bytesToString(bytes.slice(RACE_SECRET_BYTES));
    return of ? { kind: 'race', secret: bytesToHex(bytes.slice(0, RACE_SECRET_BYTES)), of } : undefined;
  } catch {
    return undefined;
  }
}

export const damagedLinkError = (): Error =>
  new ExplainedError(t('This link is cut short or damaged. Open it again from the message, or ask for a new one.'));

export const severalInvitationsError = (): Error =>
  new ExplainedError(t('This holds more than one invitation. Paste one alone.'));

/** Reads the one link in a text, or returns null if there is none. A copy that is cut short is ignored beside it. */
export function findLink(text: string): Link | null {
  const fragments = new Map(
    [...text.matchAll(FRAGMENT)].map(([, version, content = '']) => [content, Number(version)]),
  );
  if (fragments.size === 0) return null;
  if (fragments.size > MAX_DIFFERENT_LINKS) throw severalInvitationsError();
  if (Math.max(...fragments.values()) > NEWEST_VERSION) throw new TooNewError(t('This invitation'));
  const [link, another] = [...fragments].flatMap(
    ([content, version]) => (version === RACE_VERSION ? decodeRace(content) : decodeChallenge(content)) ?? [],
  );
  if (!link) throw damagedLinkError();
  if (another) throw severalInvitationsError();
  return link;
}

/** Reads the fragment with which the web page was opened. A Challenge's code will do without the words before it. */
export function readFragment(fragment: string): Link {
  const link = findLink(fragment) ?? decodeChallenge(fragment.replace(/^#/, ''));
  if (!link) throw damagedLinkError();
  return link;
}

export const isLinkFor = (deployment: DeploymentRef, { of }: Link): boolean => of === networkFingerprint(deployment);

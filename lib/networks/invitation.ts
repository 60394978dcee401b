// An invitation to a Challenge is a sentence with the code, and then the network: `fheordle3[…]`. One to a race is a
// sentence, and then the race's secret and the network: `fheordle2[…]`. Where the deployment has a site, a link stands
// between the two. All of it comes from a stranger.

import type { Hex } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { sanitizeName } from '../base/text/names';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';
import { type DeploymentRef, findChallengeCode, networkFingerprint } from '../chain/contracts/challenge-code';
import { raceSecretSchema } from '../chain/contracts/ticket';
import { type Deployment, deploymentId, deploymentSchema } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import { hostOf } from '../fhe/hosts';
import { TooNewError } from '../vault/errors';
import { base58check } from './base58';
import type { DeploymentOutline } from './describe-deployment';
import {
  CHALLENGE_VERSION,
  challengeLink,
  findLink,
  isLinkFor,
  type Link,
  NEWEST_VERSION,
  RACE_VERSION,
  raceLink,
  severalInvitationsError,
} from './link';
import { checkNetworkUrls } from './urls';

const MAX_MESSAGE_LENGTH = 1_000_000;
const MAX_NETWORK_LENGTH = 3000;

/** Decoding is slow, so a text with more network parts that differ is refused unread. */
const MAX_DIFFERENT_PARTS = 8;

/** A damaged network part is taken for a copy of a whole one if this many of their first letters agree. */
const MATCHING_PREFIX_LENGTH = 20;

/** `fheordle1[`, which mail may have wrapped and quoted at any letter. It captures the version. */
const OPENING = new RegExp([...'fheordle', '(\\d{1,9})', '\\\\?\\['].join('[\\s>]*'), 'i');

const outlineSchema = deploymentSchema
  .pick({
    name: true,
    host: true,
    chainId: true,
    urls: true,
    nodes: true,
    explorer: true,
    sponsor: true,
    site: true,
    firstBlock: true,
  })
  .extend({ factory: addressSchema, permitRevoker: addressSchema });

type Outline = z.infer<typeof outlineSchema>;

/** The secret comes first, so that the invitations to two races differ from their start. */
const racePartSchema = z.object({
  secret: raceSecretSchema,
  /** The fingerprint of the race's deployment. */
  of: z.string(),
  network: outlineSchema.optional(),
});

/** What the brackets of either version hold. */
interface Part {
  race: Invitation['race'];
  outline: Outline | undefined;
}

export interface Invitation {
  /** The text in which the code is. */
  message: string;
  /** The invitation's network, or null if it neither describes one nor links to one that is known. */
  network: (DeploymentOutline & { id: string }) | null;
  /** A race's secret, and the fingerprint of its deployment. It is null for a Challenge. */
  race: { secret: Hex; of: string } | null;
  /** The invitation's link, if there is nothing else to go by. */
  link?: Link;
}

const outlineOf = (deployment: Deployment): Outline => outlineSchema.parse({ ...deployment, ...deployment.contracts });

const FOR_THE_EXTENSION = t('If you have the FHEordle extension, paste all of this under Challenge.');

const writePart = (version: number, content: object): string =>
  `fheordle${version}[${base58check.encode(new TextEncoder().encode(JSON.stringify(content)))}]`;

/**
 * Writes the invitation to a Challenge. A devnet is reachable only on its owner's machine, so an invitation to one does
 * not describe the network.
 */
export function writeInvitation(deployment: Deployment, code: string): string {
  const { site, tier } = deployment;
  const opening = site
    ? [t('Can you find my word? Tap to play:'), challengeLink(site, code), FOR_THE_EXTENSION]
    : [t('Can you find my word? In FHEordle, paste all of this under Challenge. Code {0}', code)];
  return [...opening, ...(tier ? [] : [writePart(CHALLENGE_VERSION, outlineOf(deployment))])].join('\n');
}

/** Writes the invitation to a race. As with a Challenge, one to a devnet does not describe the network. */
export function writeRaceInvitation(deployment: Deployment, secret: Hex): string {
  const { site, tier } = deployment;
  const race = { secret, of: networkFingerprint(deployment) };
  const opening = site
    ? [t('Race me for a word that none of us knows! Tap to play:'), raceLink(site, race), FOR_THE_EXTENSION]
    : [t('Race me for a word that none of us knows! In FHEordle, paste all of this under Challenge.')];
  const part = writePart(RACE_VERSION, { ...race, network: tier ? undefined : outlineOf(deployment) });
  return [...opening, ...(site && tier ? [] : [part])].join('\n');
}

function decode(letters: string): Part | undefined {
  if (letters.length > MAX_NETWORK_LENGTH) return undefined;
  try {
    const content: unknown = JSON.parse(new TextDecoder().decode(base58check.decode(letters)));
    if (!('secret' in Object(content))) return { race: null, outline: outlineSchema.parse(content) };
    const { network, ...race } = racePartSchema.parse(content);
    return { race, outline: network };
  } catch {
    return undefined;
  }
}

/**
 * Splits a text into the letters of each `fheordle1[…]` part, the newest version among those parts, and the remaining
 * prose.
 */
function splitInvitation(text: string): { parts: Set<string>; version: number; message: string } {
  const [before = '', ...pieces] = text.split(OPENING);
  const parts = new Set<string>();
  const prose = [before];
  let version = 0;
  for (let index = 0; index < pieces.length; index += 2) {
    const [written, rest = ''] = pieces.slice(index, index + 2);
    const end = rest.indexOf(']');
    // Mail wraps long lines, and quotes them.
    parts.add((end < 0 ? rest : rest.slice(0, end)).replace(/[\s>\\]/g, ''));
    // A copy that was cut short runs on into the message, which may have the code.
    prose.push(rest.slice(end + 1));
    version = Math.max(version, Number(written));
  }
  return { parts, version, message: prose.join(' ') };
}

/** The one part among some. A reply may hold several copies of it, and some may be cut short. */
function wholePartIn(parts: Set<string>): Part {
  const several = severalInvitationsError();
  if (parts.size > MAX_DIFFERENT_PARTS) throw several;
  const read = [...parts].map((letters) => ({ letters, part: decode(letters) }));
  const [whole, another] = read.filter(({ part }) => part);
  if (!whole?.part)
    throw new ExplainedError(t('This invitation is cut short or damaged. Copy all of it, or ask for it again.'));
  if (another || read.some(({ letters }) => !whole.letters.startsWith(letters.slice(0, MATCHING_PREFIX_LENGTH))))
    throw several;
  return whole.part;
}

/** Returns the secret of an invitation to a race, or null for a Challenge. It throws if the race is on another network. */
export function secretFor(
  deployment: DeploymentRef & { name: string },
  { race }: Pick<Invitation, 'race'>,
): Hex | null {
  if (race && race.of !== networkFingerprint(deployment))
    throw new ExplainedError(
      t(
        'This race is on another network, or from before a reset. You are on {0}. Ask for one that was started there.',
        deployment.name,
      ),
    );
  return race?.secret ?? null;
}

/** The invitation that a link stands for. Its network is whichever of the `known` deployments it is for. */
function invitationOf(link: Link, known: readonly Deployment[]): Invitation {
  const deployment = known.find((candidate) => isLinkFor(candidate, link));
  const network = deployment ? { ...outlineOf(deployment), id: deploymentId(deployment) } : null;
  return link.kind === 'race'
    ? { message: '', network, race: { secret: link.secret, of: link.of }, link }
    : { message: link.code, network, race: null, link };
}

/**
 * Reads an invitation, a link or a bare code from pasted text, which may be a whole thread of mail. `known` lists the
 * deployments that a link may be for. It contacts nothing.
 */
export function readInvitation(text: string, known: readonly Deployment[] = []): Invitation {
  if (text.length > MAX_MESSAGE_LENGTH)
    throw new ExplainedError(t('This is too long for an invitation. Paste the invitation alone.'));
  const { parts, version, message } = splitInvitation(cleanPasted(text));
  if (parts.size === 0) {
    const link = findLink(message);
    return link ? invitationOf(link, known) : { message: text, network: null, race: null };
  }
  if (version > NEWEST_VERSION) throw new TooNewError(t('This invitation'));
  const { race, outline } = wholePartIn(parts);
  if (!outline) return { message, network: null, race };

  const services = ['rpc', ...Object.keys(hostOf(outline).services)];
  const urls = { rpc: '', ...Object.fromEntries(services.map((name) => [name, outline.urls[name] ?? ''])) };
  const { chainId, factory } = outline;
  const named = { name: sanitizeName(outline.name, t('Chain {0}', chainId)), chainId, contracts: { factory } };
  // A code that is missing, or from elsewhere, is found out before the player is asked anything.
  if (race) secretFor(named, { race });
  else findChallengeCode(named, message);
  return {
    message,
    race,
    network: { ...outline, ...checkNetworkUrls({ ...outline, urls }), name: named.name, id: deploymentId(named) },
  };
}

// An invitation is a sentence with a Challenge's code, and then the network: `fheordle1[…]`. It comes from a stranger.

import { createBase58check } from '@scure/base';
import { sha256 } from 'viem';
import type { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/text/find-json';
import { sanitizeName } from '../base/text/names';
import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';
import { parseChallengeCode } from '../chain/contracts/challenge-code';
import { type Deployment, deploymentId, deploymentSchema } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import { hostOf } from '../fhe/hosts';
import { TooNewError } from '../vault/errors';
import type { DeploymentOutline } from './describe-deployment';
import { checkNetworkUrls } from './urls';

const VERSION = 1;
const MAX_MESSAGE_LENGTH = 1_000_000;
const MAX_NETWORK_LENGTH = 3000;

/** Decoding is slow, so a text with more network parts that differ is refused unread. */
const MAX_DIFFERENT_PARTS = 8;

/** A damaged network part is taken for a copy of a whole one if this many of their first letters agree. */
const MATCHING_PREFIX_LENGTH = 20;

/** Base 58 has only letters and digits. Chat programs would take other signs for formatting. */
const base58check = createBase58check((bytes) => sha256(bytes, 'bytes'));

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
    firstBlock: true,
  })
  .extend({ factory: addressSchema, permitRevoker: addressSchema });

type Outline = z.infer<typeof outlineSchema>;

export interface Invitation {
  /** The text in which the code is. */
  message: string;
  /** The invitation's network, or null for a bare code. */
  network: (DeploymentOutline & { id: string }) | null;
}

/**
 * Writes the invitation to a Challenge. A devnet is reachable only on its owner's machine, so an invitation to one has
 * only the code.
 */
export function writeInvitation(deployment: Deployment, code: string): string {
  const sentence = t('Can you find my word? In FHEordle, paste all of this under Challenge. Code $1', code);
  if (deployment.tier) return sentence;
  const outline = outlineSchema.parse({ ...deployment, ...deployment.contracts });
  return `${sentence}\nfheordle${VERSION}[${base58check.encode(new TextEncoder().encode(JSON.stringify(outline)))}]`;
}

function decode(letters: string): Outline | undefined {
  if (letters.length > MAX_NETWORK_LENGTH) return undefined;
  try {
    return outlineSchema.parse(findJsonObject(new TextDecoder().decode(base58check.decode(letters))));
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

/** The one network that some parts name. A reply may hold several copies of it, and some may be cut short. */
function outlineIn(parts: Set<string>): Outline {
  const several = new ExplainedError(t('This holds more than one invitation. Paste one alone.'));
  if (parts.size > MAX_DIFFERENT_PARTS) throw several;
  const read = [...parts].map((letters) => ({ letters, outline: decode(letters) }));
  const [whole, another] = read.filter(({ outline }) => outline);
  if (!whole?.outline)
    throw new ExplainedError(t('This invitation is cut short or damaged. Copy all of it, or ask for it again.'));
  if (another || read.some(({ letters }) => !whole.letters.startsWith(letters.slice(0, MATCHING_PREFIX_LENGTH))))
    throw several;
  return whole.outline;
}

/** Reads an invitation or a bare code from pasted text, which may be a whole thread of mail. It contacts nothing. */
export function readInvitation(text: string): Invitation {
  if (text.length > MAX_MESSAGE_LENGTH)
    throw new ExplainedError(t('This is too long for an invitation. Paste the invitation alone.'));
  const { parts, version, message } = splitInvitation(cleanPasted(text));
  if (parts.size === 0) return { message: text, network: null };
  if (version > VERSION) throw new TooNewError(t('This invitation'));
  const outline = outlineIn(parts);

  const services = ['rpc', ...Object.keys(hostOf(outline).services)];
  const urls = { rpc: '', ...Object.fromEntries(services.map((name) => [name, outline.urls[name] ?? ''])) };
  const { chainId, factory } = outline;
  const named = { name: sanitizeName(outline.name, t('Chain $1', chainId)), chainId, contracts: { factory } };
  // A code that is missing, or from elsewhere, is found out before the player is asked anything.
  parseChallengeCode(named, message);
  return {
    message,
    network: { ...outline, ...checkNetworkUrls({ ...outline, urls }), name: named.name, id: deploymentId(named) },
  };
}

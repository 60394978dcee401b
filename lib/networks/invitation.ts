// An invitation is a sentence with a Challenge's code, and then the network: `fheordle1[…]`. It comes from a stranger.

import { createBase58check } from '@scure/base';
import { sha256 } from 'viem';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/find-json';
import { tidyName } from '../base/names';
import { t } from '../base/translate';
import { parseChallengeCode } from '../chain/challenge-code';
import { type Deployment, deploymentId, deploymentSchema } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import { hostOf } from '../fhe/hosts';
import { TooNewError } from '../vault/errors';
import type { DeploymentOutline } from './describe-deployment';
import { checkPlaces } from './urls';

const VERSION = 1;
const LONGEST_MESSAGE = 8000;
const LONGEST_NETWORK = 3000;

/** Letters and digits alone, since chat programs take other signs for formatting. */
const coding = createBase58check((bytes) => sha256(bytes, 'bytes'));

const NETWORK_PART = /fheordle(\d+)\s*\\?\[([^\]]*)(\]?)/gi;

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

export interface Invitation {
  /** The text in which the code is. */
  message: string;
  /** Null for a bare code. */
  network: (DeploymentOutline & { id: string }) | null;
}

/** A devnet is on its owner's machine alone, so an invitation to one has only the code. */
export function writeInvitation(deployment: Deployment, code: string): string {
  const sentence = t('Can you find my word? In FHEordle, paste all of this under Challenge. Code $1', code);
  if (deployment.tier) return sentence;
  const outline = outlineSchema.parse({ ...deployment, ...deployment.contracts });
  return `${sentence}\nfheordle${VERSION}[${coding.encode(new TextEncoder().encode(JSON.stringify(outline)))}]`;
}

function decode(letters: string): unknown {
  try {
    // Mail wraps long lines, and quotes them.
    const bare = letters.replace(/[\s>\\\p{Cf}]/gu, '');
    return bare.length > LONGEST_NETWORK ? undefined : findJsonObject(new TextDecoder().decode(coding.decode(bare)));
  } catch {
    return undefined;
  }
}

/** It contacts nothing. */
export function readInvitation(text: string): Invitation {
  if (text.length > LONGEST_MESSAGE)
    throw new ExplainedError(t('This is too long for an invitation. Paste the invitation alone.'));
  const parts = [...text.matchAll(NETWORK_PART)];
  const [[, version, letters = '', end] = []] = parts;
  if (!version) return { message: text, network: null };
  if (new Set(parts.map(([whole]) => whole)).size > 1)
    throw new ExplainedError(t('This holds more than one invitation. Paste one alone.'));
  if (Number(version) > VERSION) throw new TooNewError(t('This invitation'));
  const outline = end ? outlineSchema.safeParse(decode(letters)).data : undefined;
  if (!outline)
    throw new ExplainedError(t('This invitation is cut short or damaged. Copy all of it, or ask for it again.'));

  const services = ['rpc', ...Object.keys(hostOf(outline).services)];
  const urls = { rpc: '', ...Object.fromEntries(services.map((name) => [name, outline.urls[name] ?? ''])) };
  const { chainId, factory } = outline;
  const named = { name: tidyName(outline.name, t('Chain $1', chainId)), chainId, contracts: { factory } };
  const message = text.replace(NETWORK_PART, ' ');
  // A code that is missing, or from elsewhere, is found out before the player is asked anything.
  parseChallengeCode(named, message);
  return {
    message,
    network: { ...outline, ...checkPlaces({ ...outline, urls }), name: named.name, id: deploymentId(named) },
  };
}

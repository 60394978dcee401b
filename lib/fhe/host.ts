// What the game needs of an FHE network. A host is one folder beside this file, and its name in
// `host-name.ts`. Nothing outside `lib/fhe` knows which one it has.

import type { Address, Hex, PublicClient } from 'viem';
import type { FirstReleaseCode } from '../chain/contracts/legacy/first-release';
import type { Handle } from '../chain/hex';
import type { Network, Wallet } from '../chain/node/clients';
import type { Call, Intent } from '../chain/send/intent';
import type { HostChecks } from './check';
import type { EncryptedInput } from './encryption';
import type { FheType } from './handle';
import type { PermitDomain, PermitOffer, PermitTerms, SignedPermit } from './permit';
import type { Probe } from './probe';
import type { Scope } from './scope';

/** How long to wait for the network to see and compute a handle, unless the caller says. */
export const DECRYPTION_TIMEOUT_MS = 60_000;

/** A value, and the network's signature that lets a contract trust it. */
export interface SignedValue {
  value: bigint;
  signature: Hex;
}

/** The game's methods whose first argument is an input. Each host gives that argument a type of its own. */
export type InputMethod = 'guessWord' | 'submitWord' | 'createChallenge';

/** A value for each handle, in the same order. */
export type ValuesOf<Handles extends readonly Handle[]> = { -readonly [Index in keyof Handles]: bigint };

/** What a contract's argument is made of. */
export type ArgumentValue =
  bigint | number | string | readonly ArgumentValue[] | { readonly [field: string]: ArgumentValue };

/** An argument, and the name of its Solidity type. */
export interface Argument {
  type: string;
  value: ArgumentValue;
}

/** A host at work on one deployment. */
export interface FheClient {
  /** A call of one of the game's methods, with an input and then its other arguments. */
  callWith(address: Address, method: InputMethod, input: EncryptedInput, ...rest: unknown[]): Call;
  /** The inputs of one proof, as the arguments by which any contract on this host takes them. */
  argumentsOf(inputs: readonly EncryptedInput[]): Argument[];
  /** Whether a call failed because the host no longer trusts its input, and so none that was made with it. */
  isInputRefused(error: unknown): boolean;
  /** Words for a call that the host's own contracts refused. */
  explainRefusal(error: unknown): string | undefined;

  /** Reads values that are sealed to the permit's key on their way here. Ask for all at once: a request can be slow. */
  unseal<const Handles extends readonly Handle[]>(
    permit: SignedPermit,
    handles: Handles,
    timeoutMs?: number,
  ): Promise<ValuesOf<Handles>>;
  /** Decrypts a value for a contract. Without a permit the handle must be public. See {@link publication}. */
  decryptSigned(handle: Handle, permit?: SignedPermit, timeoutMs?: number): Promise<SignedValue>;
  /** Only on a host that signs public values alone: the transaction by which their holder makes them public. */
  publication?(handles: readonly Handle[]): Intent;

  /** Makes a key, and has the wallet sign a permit as its issuer. See {@link FheHost.sharesByTransaction}. */
  signPermit(wallet: Wallet, terms: PermitTerms): Promise<SignedPermit>;
  /** A shared permit as text for its recipient. It holds no key. */
  exportPermit(permit: SignedPermit): string;
  /** Reads such text, and refuses it unless it holds here. `seen` helps to name the network that it is for. */
  readOffer(text: string, seen: readonly PermitDomain[]): Promise<PermitOffer>;
  /** The permits among these that their issuers have revoked. */
  findRevoked<Permit extends SignedPermit>(permits: readonly Permit[]): Promise<Permit[]>;
  revocation(permit: SignedPermit): Intent;
  /** The transaction that revokes all of an issuer's permits that can be. A host may reach only the `known` ones. */
  revocationOfAll(issuer: Address, known: readonly SignedPermit[]): Promise<Intent>;

  /** The host's part of one examination by the doctor. */
  checks(): HostChecks;
}

/** The part of a host that is loaded only when it is needed. */
export interface HostCode {
  /** It makes no request. */
  connect(network: Network): FheClient;
  /** Whether a chain has this very host, by calls that change nothing. */
  isOn(reader: PublicClient): Promise<boolean>;
  /** The address of the host's access list on a chain. It throws an explained error if the host is not there. */
  findAcl(reader: PublicClient): Promise<Address>;
  /** The creation code, by contract, of each build for this host that a release has deployed. Only ever append. */
  builds: readonly Record<string, Hex>[];
  /** Only for the host that the first release ran on. */
  firstRelease?: FirstReleaseCode;
}

/** Where hosts differ in ways that a player sees. */
export interface HostTraits {
  /** Whether sharing a permit sends a transaction, and so needs gas. */
  sharesByTransaction: boolean;
  /** If not, an account's own permit can only expire. */
  revokesOwnPermits: boolean;
  /** The kinds of scope that a permit may have. */
  scopes: readonly Scope['kind'][];
  /** Whether an input is made for one contract. */
  bindsInputs: boolean;
  types: readonly FheType[];
}

/** What is known of a host without loading its code. */
export interface FheHost {
  /** Its services, by their names in a deployment's `urls`: what a form calls each, and `deploy`'s variable for it. */
  services: Record<string, { label: string; variable: string; probe: Probe }>;
  /** The networks that `deploy` knows by name, with their services' URLs. */
  networks: Record<string, { name: string; chainId: number; urls: Record<string, string> }>;
  traits: HostTraits;
  /** About what the FHE steps take on its public networks. Without decks, a draw from one is a plain draw. */
  gas: { draw: number; deckDraw: number; guess: number };
  /** How many words are worth proving at once. Where each input carries its whole list, a long one costs gas. */
  wordsPerProof: number;
  /** What a page may show of a permit's own fields, by label. It holds no secret. */
  describePermit(permit: SignedPermit): Record<string, string>;
  load(): Promise<HostCode>;
}

/** A deployment, with clients for its chain and its FHE host. */
export interface FheNetwork extends Network {
  host: FheHost;
  fhe: FheClient;
}

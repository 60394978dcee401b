// An FHE host is the protocol that computes on a chain's ciphertexts, such as CoFHE or fhEVM. This file says what the
// game needs of one. Each host is a folder beside this file, and a name in `host-name.ts`. No code outside `lib/fhe`
// knows which host it runs on.

import type { Address, Hex, PublicClient } from 'viem';
import type { Build } from '../chain/contracts/blueprint';
import type { Deployment } from '../chain/deployment';
import type { Handle } from '../chain/hex';
import type { Network, Wallet } from '../chain/node/clients';
import type { Call, Intent } from '../chain/send/intent';
import type { HostChecks } from './check';
import type { EncryptedInput } from './encryption';
import type { GasTable } from './gas';
import type { FheType } from './handle';
import type { PermitDomain, PermitOffer, PermitTerms, SignedPermit } from './permit';
import type { Probe } from './probe';
import type { Scope } from './scope';

/** How long to wait for the network to see a handle and its grants, and to compute it, unless the caller says. */
export const DECRYPTION_TIMEOUT_MS = 60_000;

/** A value, and the network's signature that lets a contract trust it. */
export interface SignedValue {
  value: bigint;
  signature: Hex;
}

/** The game's methods whose first argument is an input. Each host gives that argument a type of its own. */
export type InputMethod = 'submitWord' | 'createChallenge';

/** A value for each handle, in the same order. */
export type ValuesOf<Handles extends readonly Handle[]> = { -readonly [Index in keyof Handles]: bigint };

/** The value of a contract's argument: a primitive, an array or a struct. */
export type ArgumentValue =
  bigint | number | string | readonly ArgumentValue[] | { readonly [field: string]: ArgumentValue };

/** An argument, and the name of its Solidity type. */
export interface Argument {
  type: string;
  value: ArgumentValue;
}

/** A client of an FHE host, connected to one deployment. */
export interface FheClient {
  /** Builds a call of one of the game's methods, from an encrypted input and then the other arguments. */
  callWith(address: Address, method: InputMethod, input: EncryptedInput, ...rest: unknown[]): Call;
  /** The inputs of one proof, as the arguments by which any contract on this host takes them. */
  argumentsOf(inputs: readonly EncryptedInput[]): Argument[];
  /**
   * Whether a call failed because the host no longer trusts its input. The other inputs of that proof are then useless
   * too.
   */
  isInputRefused(error: unknown): boolean;
  /** A message for the player, if it was the host's own contracts that refused a call. */
  explainRefusal(error: unknown): string | undefined;

  /**
   * Decrypts values for the permit's holder alone. They travel sealed to the permit's key. Ask for all the handles at
   * once, because a request can be slow.
   */
  unseal<const Handles extends readonly Handle[]>(
    permit: SignedPermit,
    handles: Handles,
    timeoutMs?: number,
  ): Promise<ValuesOf<Handles>>;
  /** Decrypts a value for a contract. Without a permit the handle must be public. See {@link publication}. */
  decryptSigned(handle: Handle, permit?: SignedPermit, timeoutMs?: number): Promise<SignedValue>;
  /**
   * The transaction by which an account that may read these handles makes them public. Only a host that signs nothing
   * but public values has this method.
   */
  publication?(handles: readonly Handle[]): Intent;

  /**
   * The handle of the random `euint128` that a contract gets for a seed. Only a host that takes seeds has this method.
   */
  randomHandle?(caller: Address, seed: Hex): Handle;

  /** Makes a key, and has the wallet sign a permit as its issuer. See {@link HostTraits.sharesByTransaction}. */
  signPermit(wallet: Wallet, terms: PermitTerms): Promise<SignedPermit>;
  /** Writes a shared permit as text for its recipient. The text holds no key. */
  exportPermit(permit: SignedPermit): string;
  /**
   * Reads the text of a shared permit, and refuses it unless it is valid on this network. `seen` lists the networks of
   * the player's other permits, so that the error can name the network that this one is for.
   */
  readOffer(text: string, seen: readonly PermitDomain[]): Promise<PermitOffer>;
  /** The permits among these that their issuers have revoked. */
  findRevoked<Permit extends SignedPermit>(permits: readonly Permit[]): Promise<Permit[]>;
  /**
   * Reads when a shared permit's recipient stops being able to read any of its scope. Only a host that keeps shares on
   * chain has this method. On any other, each copy lasts until the expiry that was signed into it.
   */
  readLastExpiry?(permit: SignedPermit): Promise<number>;
  /** The transaction that revokes one permit. */
  revocation(permit: SignedPermit): Intent;
  /** The transaction that revokes an issuer's revocable permits: the `known` ones, and any others for this game. */
  revocationOfAll(issuer: Address, known: readonly SignedPermit[]): Promise<Intent>;

  /** The host's checks for one run of the doctor. */
  checks(): HostChecks;
}

/** The part of a host that is loaded only when it is needed. */
export interface HostCode {
  /** Makes a client for a deployment, without sending any request. */
  connect(network: Network): FheClient;
  /** Whether a chain runs this host, in this version. It only reads. */
  isOn(reader: PublicClient): Promise<boolean>;
  /** The address of the host's access list on a chain. It throws an explained error if the host is not there. */
  findAcl(reader: PublicClient): Promise<Address>;
  /**
   * Whether two callers that ask for a random value with one seed get one handle. It only reads. A host has this method
   * only if a caller can choose the seed there.
   */
  sharesRandomHandles?(reader: PublicClient, callers: readonly [Address, Address]): Promise<boolean>;
  /** The game's contracts as they are built for this host. A deployment is verified against them. */
  build: Build;
}

/** Where hosts differ in ways that a player sees. */
export interface HostTraits {
  /** Whether sharing a permit sends a transaction, and so needs gas. */
  sharesByTransaction: boolean;
  /** Whether an account can revoke a permit that it made for itself. If it cannot, that permit can only expire. */
  revokesOwnPermits: boolean;
  /** The kinds of scope that a permit may have. */
  scopes: readonly Scope['kind'][];
  /** Whether an input is made for one contract. */
  bindsInputs: boolean;
  /** The encrypted types that the host supports. */
  types: readonly FheType[];
}

/** What is known of a host without loading its code. */
export interface FheHost {
  /**
   * The host's services, by their names in a deployment's `urls`. Each has a label for forms, the environment variable
   * from which `deploy` reads its URL, and a request that tests it. `headers` are those that the client adds to its
   * requests, which a web page may send only if the service allows them.
   */
  services: Record<string, { label: string; variable: string; probe: Probe; headers?: readonly string[] }>;
  /** Asks where the public keys are, on a host that may keep them on another machine than its services. */
  findKeyUrls?(urls: Deployment['urls']): Promise<string[]>;
  /** The networks that `deploy` knows by name, with their services' URLs. */
  networks: Record<string, { name: string; chainId: number; urls: Record<string, string> }>;
  traits: HostTraits;
  gas: GasTable;
  /**
   * How many words to encrypt under one proof. On a host where each input carries its whole batch, a large batch costs
   * more gas.
   */
  wordsPerProof: number;
  /**
   * The least gas that a sponsored step of a draw asks for, on a host that limits the FHE work of a whole transaction. A
   * bundler counts only gas, and would otherwise put more steps in a bundle than the host allows.
   */
  bundledStepGas?: bigint;
  /** Whether one request unseals several handles. If not, each handle is a request of its own. */
  unsealsTogether: boolean;
  /** The host's own fields of a permit, by label, for a page to show. The result holds no secret. */
  describePermit(permit: SignedPermit): Record<string, string>;
  load(): Promise<HostCode>;
}

/** A deployment, with clients for its chain and its FHE host. */
export interface FheNetwork extends Network {
  host: FheHost;
  fhe: FheClient;
}

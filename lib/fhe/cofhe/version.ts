import type { Abi, Address, Hash, PublicClient, TypedDataDomain } from 'viem';
import type { Handle } from '../../chain/hex';
import type { Network, Wallet } from '../../chain/node/clients';
import type { CheckContext } from '../check';
import type { EncryptedInput } from '../encryption';
import type { ArgumentValue, FheClient, SignedValue } from '../host';
import type { PermitTerms, SignedPermit } from '../permit';
import type { Probe } from '../probe';
import type { Validator } from './revocation';

/** The decryption service answered with an error. */
export class ServiceAnswerError extends Error {
  override name = 'ServiceAnswerError';

  /** `message` holds the service's own error code, if that is known. */
  constructor(
    readonly status: number,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A permit that its issuer has signed, and its recipient has not yet signed. */
export interface SharedPermit extends Validator, Pick<SignedPermit, 'issuer' | 'recipient' | 'expiration'> {
  issuerSignature: Hash;
  /** The network that its text names, if it names one. */
  statedDomain: { chainId: number; verifyingContract: Address } | undefined;
  /** The hash that the issuer signed, if they signed the permit for this domain. */
  hashFor(domain: TypedDataDomain): Hash;
  /** Makes a sealing key, and has the wallet sign as the recipient. */
  accept(network: Network, wallet: Wallet): Promise<SignedPermit>;
}

/** A throwaway account, and an input that the verifier has signed for it and the factory. */
export interface ProvenInput {
  sender: Address;
  input: EncryptedInput;
}

/** Everything that differs between CoFHE's versions. */
export interface CofheVersion extends Pick<FheClient, 'argumentsOf' | 'exportPermit'> {
  /** The version in the ACL's EIP-712 domain. */
  domainVersion: string;
  inputMethodsAbi: Abi;
  /** An input as the game's `Input32`. */
  toArgument(input: EncryptedInput): ArgumentValue;
  /** Simulates giving the TaskManager an input that nobody signed. */
  simulateUnsignedInput(reader: PublicClient, account: Address): Promise<unknown>;

  /**
   * `unseal` and `decrypt` call `onPoll` each time that they ask the service again, and stop if it throws.
   * @throws {ServiceAnswerError}
   */
  unseal(network: Network, permit: SignedPermit, handle: Handle, onPoll: () => void): Promise<bigint>;
  decrypt(network: Network, handle: Handle, permit: SignedPermit | undefined, onPoll: () => void): Promise<SignedValue>;
  /**
   * Whether a permit may decrypt a handle. It asks the chain, as the decryption service does, and the call reverts for
   * a permit that is not in force.
   */
  opens(network: Network, permit: SignedPermit, handle: Handle): Promise<boolean>;

  signPermit(network: Network, wallet: Wallet, terms: PermitTerms, validator: Validator): Promise<SignedPermit>;
  parseShared(text: string): SharedPermit;

  /** The hash whose first 30 bytes name the random value that a contract gets for a seed. */
  randomHash(caller: Address, seed: Hash): Hash;

  verifierProbe: Probe;
  /** Recovers who signed an input. `remark` is a sentence on anything else that the input shows about the verifier. */
  inspectInput(network: Network, proven: ProvenInput): Promise<{ signer: Address; remark?: string }>;
  /**
   * Whether the host accepts an input from the contract that it is for, and whether it does from a second contract too.
   */
  simulateInputReuse(context: CheckContext, proven: ProvenInput): Promise<readonly [boolean, boolean]>;
}

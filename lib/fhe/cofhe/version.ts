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

  /** `said` has the service's own code, if that is known. */
  constructor(
    readonly status: number,
    said: string,
    options?: ErrorOptions,
  ) {
    super(said, options);
  }
}

/** A permit that its issuer has signed, and its recipient has yet to. */
export interface SharedPermit extends Validator, Pick<SignedPermit, 'issuer' | 'recipient' | 'expiration'> {
  issuerSignature: Hash;
  /** The network that its text names, if it names one. */
  statedDomain: { chainId: number; verifyingContract: Address } | undefined;
  /** What the issuer signed, if they signed it for this domain. */
  hashFor(domain: TypedDataDomain): Hash;
  /** Makes a sealing key, and has the wallet sign as the recipient. */
  accept(network: Network, wallet: Wallet): Promise<SignedPermit>;
}

/** A throwaway account, and an input that the verifier has signed for it and the factory. */
export interface ProvenInput {
  sender: Address;
  input: EncryptedInput;
}

/** All in which CoFHE's versions differ. */
export interface CofheVersion extends Pick<FheClient, 'argumentsOf' | 'exportPermit'> {
  /** Of the ACL's EIP-712 domain. */
  domainVersion: string;
  inputMethodsAbi: Abi;
  /** An input as the game's `Input32`. */
  toArgument(input: EncryptedInput): ArgumentValue;
  /** Offers the TaskManager an input that nobody signed. */
  simulateUnsignedInput(reader: PublicClient, account: Address): Promise<unknown>;

  /** Each calls `onPoll` whenever it asks again, and ends if that throws. @throws {ServiceAnswerError} */
  unseal(network: Network, permit: SignedPermit, handle: Handle, onPoll: () => void): Promise<bigint>;
  decrypt(network: Network, handle: Handle, permit: SignedPermit | undefined, onPoll: () => void): Promise<SignedValue>;
  /** Asks the chain what the decryption service asks it. It reverts for a permit that is not in force. */
  opens(network: Network, permit: SignedPermit, handle: Handle): Promise<boolean>;

  signPermit(network: Network, wallet: Wallet, terms: PermitTerms, validator: Validator): Promise<SignedPermit>;
  parseShared(text: string): SharedPermit;

  verifierProbe: Probe;
  /** Who signed an input, and what else it shows of the verifier. */
  inspectInput(network: Network, proven: ProvenInput): Promise<{ signer: Address; remark?: string }>;
  /** Whether the host admits an input for its own contract, and whether it does for a second one too. */
  simulateInputReuse(context: CheckContext, proven: ProvenInput): Promise<readonly [boolean, boolean]>;
}

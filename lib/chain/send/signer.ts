// Every request to sign with a key that we hold is plain data, so that a play account's signer can check it first.

import type { Account, Address, Hex, LocalAccount, TransactionSerializable, TypedDataDefinition } from 'viem';
import { entryPoint08Address, getUserOperationHash, type UserOperation } from 'viem/account-abstraction';
import { hashAuthorization } from 'viem/utils';
import type { Fees } from './fees';
import type { SpendingQuestion } from './over-limit';
import type { StepAction } from './step-action';

/** A payment as the player was shown it, in wei. */
export interface ConfirmedPayment extends Fees {
  to: Address;
  value: bigint;
  gas: bigint;
}

/** One thing that the player wants done, such as a guess. It keeps its id through every retry and replacement. */
export interface SpendingStep {
  id: string;
  action?: StepAction;
  /** Whether an earlier try has been sent, and may still be mined. */
  wasSent?: boolean;
  /** Only a payment that the player has confirmed may carry ETH. */
  payment?: ConfirmedPayment;
}

/** A transaction whose gas, nonce and chain are all decided. */
export type UnsignedTransaction = TransactionSerializable & { gas: bigint; nonce: number; chainId: number };

export type SignRequest =
  | { kind: 'transaction'; transaction: UnsignedTransaction; step: SpendingStep }
  | { kind: 'user-operation'; operation: UserOperation<'0.8'>; chainId: number }
  | { kind: 'delegation'; address: Address; nonce: number; chainId: number }
  | { kind: 'permit'; typedData: TypedDataDefinition };

/** Shows the player the steps that a limit holds back, among those that no job would run again. */
export interface WaitingSteps {
  /** Asks the player about a step. `takeBack` stops the step for good. */
  ask(question: SpendingQuestion, takeBack: () => void): void;
  /** Withdraws the question about a step, if there is one. */
  dismiss(step: string): void;
  /** Tells the player how a step that had to wait has ended, since they may have left its dialog. */
  report(question: SpendingQuestion, isDone: boolean): Promise<void>;
}

/** Signs for one account whose key we hold. */
export interface Signer {
  /** Returns the whole signed transaction for a transaction, and the signature for any other request. */
  sign(request: SignRequest): Promise<Hex>;
  /** Throws what `sign` would throw for this request, and signs nothing. */
  check?(request: SignRequest): void;
  waiting?: WaitingSteps;
}

/** The hash by which EntryPoint 0.8 knows a user operation, and which its sender signs. */
export function hashOfOperation(userOperation: UserOperation<'0.8'>, chainId: number): Hex {
  return getUserOperationHash({
    userOperation,
    chainId,
    entryPointAddress: entryPoint08Address,
    entryPointVersion: '0.8',
  });
}

/** Signs a request with no check at all. */
export function signWithKey(account: LocalAccount, request: SignRequest): Promise<Hex> {
  if (request.kind === 'transaction') return account.signTransaction(request.transaction);
  if (request.kind === 'permit') return account.signTypedData(request.typedData);
  if (!account.sign) throw new TypeError('This account cannot sign a hash.');
  const hash =
    request.kind === 'delegation' ? hashAuthorization(request) : hashOfOperation(request.operation, request.chainId);
  return account.sign({ hash });
}

/** A wallet's signer. An operator's key has no spending limits, since each command has a budget of its own. */
export function signerOf({ account, signer }: { account: Account; signer?: Signer }): Signer {
  if (signer) return signer;
  if (account.type !== 'local') throw new TypeError('An outside wallet signs through its own prompts.');
  return { sign: (request) => signWithKey(account, request) };
}

import assert from 'node:assert/strict';
import type { Hex, PublicClient } from 'viem';
import { concat, keccak256, toEventSelector, toHex } from 'viem';
import type { Handle } from '../../lib/chain/hex';
import type { BlockRange } from '../../lib/chain/node/block-pages';
import { LOCAL_ADDRESSES } from '../../lib/fhe/fhevm/contracts';
import { FHE_TYPES, type FheType, typeOfHandle } from '../../lib/fhe/handle';
import type { Task } from '../coprocessor/task';
import type { Work } from '../host';
import { hostArtifact } from './contracts';

// biome-ignore format: by kind
const BINARY_OPERATIONS = {
  FheAdd: 'add', FheSub: 'sub', FheMul: 'mul', FheDiv: 'div', FheRem: 'rem', FheMin: 'min', FheMax: 'max',
  FheBitAnd: 'and', FheBitOr: 'or', FheBitXor: 'xor', FheShl: 'shl', FheShr: 'shr', FheRotl: 'rol', FheRotr: 'ror',
  FheEq: 'eq', FheNe: 'ne', FheGe: 'gte', FheGt: 'gt', FheLe: 'lte', FheLt: 'lt',
} as const;

/** An event of the executor or the ACL, with its data in 32-byte words. An operation's last word is its result. */
export interface HostEvent {
  name: string;
  words: Hex[];
}

let eventNames: Map<Hex | undefined, string> | undefined;

/** Splits a log into its name and words. viem's decoder is many times slower, and a restart reads every event. */
export function readEvent({ topics, data }: { topics: readonly Hex[]; data: Hex }): HostEvent {
  eventNames ??= new Map(
    [...hostArtifact('FHEVMExecutor').abi, ...hostArtifact('ACL').abi].flatMap((item) =>
      item.type === 'event' ? [[toEventSelector(item), item.name]] : [],
    ),
  );
  return {
    name: eventNames.get(topics[0]) ?? '',
    words:
      data
        .slice(2)
        .match(/.{64}/g)
        ?.map((word): Hex => `0x${word}`) ?? [],
  };
}

/** Derives a handle for an intermediate value that never appears on the chain. */
const internalHandle = (seed: Hex, type: FheType): Handle =>
  concat([keccak256(seed).slice(0, -4) as Hex, toHex(FHE_TYPES[type].code, { size: 1 }), '0xff']);

/** Makes a trivial encryption. fhEVM accepts a number of any width, and the coprocessor truncates it to the type. */
function trivialTask(
  number: bigint,
  type: FheType,
  result: Handle = internalHandle(toHex(number, { size: 32 }), type),
): Task {
  const value = type === 'bool' ? BigInt(number !== 0n) : BigInt.asUintN(FHE_TYPES[type].bits, number);
  return { operation: 'trivialEncrypt', result, value };
}

function randomBelow(bound: bigint, type: FheType, result: Handle): Task[] {
  const whole = internalHandle(concat([result, '0x00']), type);
  const mask = trivialTask(bound - 1n, type);
  return [{ operation: 'random', result: whole }, mask, { operation: 'and', result, operands: [whole, mask.result] }];
}

/**
 * Translates an event into tasks. The evaluators have no scalar operands, negation or bounded random values, so each of
 * those becomes several tasks.
 */
function tasksOf({ name, words }: HostEvent): Task[] {
  function word(index: number): Hex {
    const found = words.at(index);
    assert(found, `The event ${name} is too short.`);
    return found;
  }
  // Some events have no data at all, and none of those is an operation.
  if (words.length === 0) return [];
  const result = word(-1);
  if (Object.hasOwn(BINARY_OPERATIONS, name)) {
    const operation = BINARY_OPERATIONS[name as keyof typeof BINARY_OPERATIONS];
    const isScalar = BigInt(word(2)) !== 0n;
    if (!isScalar) return [{ operation, result, operands: [word(0), word(1)] }];
    const scalar = trivialTask(BigInt(word(1)), typeOfHandle(word(0)));
    return [scalar, { operation, result, operands: [word(0), scalar.result] }];
  }
  switch (name) {
    case 'FheIfThenElse':
      return [{ operation: 'select', result, operands: [word(0), word(1), word(2)] }];
    case 'Cast':
    case 'FheNot':
      return [{ operation: name === 'Cast' ? 'cast' : 'not', result, operands: [word(0)] }];
    case 'FheNeg': {
      const zero = trivialTask(0n, typeOfHandle(result));
      return [zero, { operation: 'sub', result, operands: [zero.result, word(0)] }];
    }
    case 'TrivialEncrypt':
      return [trivialTask(BigInt(word(0)), typeOfHandle(result), result)];
    case 'FheRandBounded':
      return randomBelow(BigInt(word(0)), typeOfHandle(result), result);
    case 'FheRand': {
      if (typeOfHandle(result) !== 'bool') return [{ operation: 'random', result }];
      const bit = internalHandle(result, 'uint8');
      return [...randomBelow(2n, 'uint8', bit), { operation: 'cast', result, operands: [bit] }];
    }
    default:
      return [];
  }
}

function handlesGrantedBy({ name, words }: HostEvent): Handle[] {
  if (name === 'Allowed') return words;
  // The first two words of an encoded array are its offset and its length.
  if (name === 'AllowedForDecryption') return words.slice(2);
  return [];
}

/** Returns the tasks that contracts ordered in a range of blocks, oldest first, and the handles that were granted. */
export async function readWork(reader: PublicClient, range: BlockRange): Promise<Work> {
  const logs = await reader.getLogs({ address: [LOCAL_ADDRESSES.FHEVMExecutor, LOCAL_ADDRESSES.ACL], ...range });
  const events = logs.map(readEvent);
  return { tasks: events.flatMap(tasksOf), kept: events.flatMap(handlesGrantedBy) };
}

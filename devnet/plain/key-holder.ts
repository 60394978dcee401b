// This program runs in the child process that holds the TFHE keys. Its work blocks for seconds, so it is kept apart
// from the servers.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import tfhe from 'node-tfhe';
import { FHE_TYPES, type FheType, MAX_PROOF_BITS, typeOfCode } from '../../lib/fhe/handle';
import { type PublicKeys, REFUSALS } from '../coprocessor/evaluator';
import { crsFile } from '../storage/data-folder';
import type { PlainInput } from './plain-evaluator';
import { loadKeys, parseCrs, SIZE_LIMIT } from './tfhe-keys';

export interface OpenRequest {
  list: Uint8Array;
  metadata: Uint8Array;
}

export type KeyHolderReply =
  | { kind: 'damaged-crs' }
  | { kind: 'ready'; publicKeys: PublicKeys }
  | { kind: 'opened'; inputs: PlainInput[] }
  /** `trapped` means that the wasm aborted midway, and its memory can no longer be trusted. */
  | { kind: 'refused'; reason: string; trapped: boolean };

const GETTERS = {
  bool: 'get_bool',
  uint8: 'get_uint8',
  uint16: 'get_uint16',
  uint32: 'get_uint32',
  uint64: 'get_uint64',
  uint128: 'get_uint128',
  address: 'get_uint160',
  uint256: 'get_uint256',
} as const;

const reply = (message: KeyHolderReply): void => void process.send?.(message);
const folder = process.argv[2];
assert(folder, 'The key holder takes the data folder as its argument.');
const crsBytes = readFileSync(crsFile(folder));
const parsedCrs = parseCrs(crsBytes);
const { clientKey, publicKey } = loadKeys(folder);

function typesOf(proven: tfhe.ProvenCompactCiphertextList): FheType[] | undefined {
  if (proven.is_empty() || proven.len() > MAX_PROOF_BITS) return undefined;
  const types = Array.from({ length: proven.len() }, (_, index) => typeOfCode(proven.get_kind_of(index)));
  if (!types.every((type) => type !== undefined)) return undefined;
  return types.reduce((bits, type) => bits + FHE_TYPES[type].bits, 0) <= MAX_PROOF_BITS ? types : undefined;
}

function open(crs: tfhe.CompactPkeCrs, { list, metadata }: OpenRequest): KeyHolderReply {
  const wasmObjects: { free(): void }[] = [];
  const freeLater = <T extends { free(): void }>(object: T): T => {
    wasmObjects.push(object);
    return object;
  };
  let reason = REFUSALS.format;
  try {
    const proven = freeLater(tfhe.ProvenCompactCiphertextList.safe_deserialize(list, BigInt(list.length)));
    reason = REFUSALS.contents;
    const types = typesOf(proven);
    if (!types) throw new RangeError(reason);
    reason = REFUSALS.proof;
    const expander = freeLater(proven.verify_and_expand(crs, publicKey, metadata));
    const inputs = types.map((type, index) => ({
      type,
      value: BigInt(freeLater(expander[GETTERS[type]](index)).decrypt(clientKey)),
    }));
    return { kind: 'opened', inputs };
  } catch (error) {
    const trapped = error instanceof WebAssembly.RuntimeError;
    if (trapped) wasmObjects.length = 0;
    return { kind: 'refused', reason, trapped };
  } finally {
    for (const object of wasmObjects) object.free();
  }
}

if (parsedCrs) {
  process.on('message', (request: OpenRequest) => reply(open(parsedCrs, request)));
  reply({ kind: 'ready', publicKeys: { publicKey: publicKey.safe_serialize(SIZE_LIMIT), crs: crsBytes } });
} else reply({ kind: 'damaged-crs' });

// This module takes the place of TFHE-rs in a copy of the extension. It writes each list of values as the plain JSON
// that `unprovenInputs` accepts. See `unproven.ts`.

export default async function init() {}

export async function initThreadPool() {}

export const TfheCompactPublicKey = { safe_deserialize: () => ({}) };

export const CompactPkeCrs = { safe_deserialize: () => ({}) };

function builder() {
  const inputs = [];
  const serialize = () => new TextEncoder().encode(JSON.stringify({ salt: crypto.randomUUID(), inputs }));
  return {
    push_u32: (value) => inputs.push({ type: 'uint32', value: String(value) }),
    build_with_proof_packed: () => ({ safe_serialize: serialize }),
  };
}

export const ProvenCompactCiphertextList = { builder };

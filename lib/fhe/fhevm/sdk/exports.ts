// These are the only parts of Zama's SDK that this project uses. The extension ships them as a separate script, which
// is loaded only on an fhEVM network.

export {
  fetchFheEncryptionKeyBytes,
  parseSignedDecryptionPermit,
  parseTransportKeyPair,
  serializeSignedDecryptionPermit,
  serializeTransportKeyPair,
} from '@fhevm/sdk/actions/chain';
export {
  createFhevmDecryptClient,
  createFhevmEncryptClient,
  hasFhevmRuntimeConfig,
  initFhevmEncryptRuntime,
  setFhevmRuntimeConfig,
} from '@fhevm/sdk/viem';

// All that this project uses of Zama's SDK. The extension ships it as a script of its own, which only this host loads.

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

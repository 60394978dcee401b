/** The error with which the first release's devnet refuses an input that its verifier did not sign. */
export const LEGACY_UNSIGNED_INPUT_ERROR = 'InvalidInputSignature(uint256,address)';

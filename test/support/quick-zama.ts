// Zama's SDK waits at least a second before it asks for a decryption's answer, and has no setting for that. The devnet
// has its answer at once, so a test file that decrypts often imports this to shorten the wait.

const SPEED_UP = 50;

if (process.env.TEST_HOST === 'fhevm') {
  const { prototype } = (
    await import('../../node_modules/@fhevm/sdk/_esm/core/modules/relayer/module/RelayerAsyncRequest.js')
  ).RelayerAsyncRequest;
  const wait = prototype._setRetryAfterTimeout;
  if (!wait) throw new Error("Zama's SDK has changed the way in which it waits.");
  prototype._setRetryAfterTimeout = function (milliseconds, options) {
    return wait.call(this, milliseconds / SPEED_UP, options);
  };
}

export {};

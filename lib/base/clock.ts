/**
 * The time by this machine's clock, which may be hours off. Use the chain's time for what the chain decides, such as an
 * expiry.
 */
export const nowInSeconds = (): number => Math.floor(Date.now() / 1000);

/** This machine's clock, which may be hours off. What the chain decides, such as an expiry, goes by the chain's. */
export const nowInSeconds = (): number => Math.floor(Date.now() / 1000);

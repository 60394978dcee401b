/** 0.05 ETH: about two games at 1 gwei, on CoFHE's own host. */
export const LOW_BALANCE = 5n * 10n ** 16n;

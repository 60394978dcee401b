// Made by `npm run generate` from the compiled contracts.

export const inputMethodsAbi = [
  {"inputs":[{"name":"got","type":"uint8"},{"name":"expected","type":"uint8"}],"name":"InvalidEncryptedInput","type":"error"},
  {"inputs":[{"name":"value","type":"int32"}],"name":"SecurityZoneOutOfBounds","type":"error"},
  {"inputs":[{"components":[{"components":[{"name":"ctHash","type":"uint256"},{"name":"securityZone","type":"uint8"},{"name":"utype","type":"uint8"}],"name":"batch","type":"tuple[]"},{"name":"index","type":"uint8"},{"name":"signature","type":"bytes"}],"name":"word","type":"tuple"}],"name":"submitWord","outputs":[],"stateMutability":"nonpayable","type":"function"},
  {"inputs":[{"name":"id","type":"bytes32"}],"name":"InputSpent","type":"error"},
  {"inputs":[{"components":[{"components":[{"name":"ctHash","type":"uint256"},{"name":"securityZone","type":"uint8"},{"name":"utype","type":"uint8"}],"name":"batch","type":"tuple[]"},{"name":"index","type":"uint8"},{"name":"signature","type":"bytes"}],"name":"word","type":"tuple"},{"name":"friend","type":"address"},{"name":"key","type":"address"}],"name":"createChallenge","outputs":[{"name":"game","type":"address"}],"stateMutability":"nonpayable","type":"function"},
] as const;

// Made by `npm run generate` from the compiled contracts.

export const inputMethodsAbi = [
  {"inputs":[{"components":[{"name":"handle","type":"bytes32"},{"name":"proof","type":"bytes"}],"name":"word","type":"tuple"}],"name":"submitWord","outputs":[],"stateMutability":"nonpayable","type":"function"},
  {"inputs":[{"name":"id","type":"bytes32"}],"name":"InputSpent","type":"error"},
  {"inputs":[{"components":[{"name":"handle","type":"bytes32"},{"name":"proof","type":"bytes"}],"name":"word","type":"tuple"},{"name":"friend","type":"address"},{"name":"key","type":"address"}],"name":"createChallenge","outputs":[{"name":"game","type":"address"}],"stateMutability":"nonpayable","type":"function"},
] as const;

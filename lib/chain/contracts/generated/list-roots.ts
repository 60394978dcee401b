// Made by `npm run generate`.

/** The Merkle roots of the word lists. */
export const LIST_ROOTS = {
  "answers": "0xe359575a9d01f37a2a4d1e3c49efb8e862112938e2a694c230e4222cca403711",
  "dictionary": "0x65fe7ba9719eb4ae0515922aacab1070340c2b66efd1dd870bc081d2d8dd894b"
} as const;

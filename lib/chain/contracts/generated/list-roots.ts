// Made by `npm run generate`.

/** The Merkle roots of each edition's word lists. */
export const LIST_ROOTS = {
  "1": {
    "answers": "0x975f6e38ec4cee43b087d1316749f2497b667dd97eac39c9fd17e65cc32446f5",
    "dictionary": "0xa7dde38eefa05bcee8fc17c1bbf0c2f5abf3725e68681d271e2ab9e123741836"
  },
  "2": {
    "answers": "0xe359575a9d01f37a2a4d1e3c49efb8e862112938e2a694c230e4222cca403711",
    "dictionary": "0x65fe7ba9719eb4ae0515922aacab1070340c2b66efd1dd870bc081d2d8dd894b"
  }
} as const;

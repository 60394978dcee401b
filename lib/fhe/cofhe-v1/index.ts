// This host is CoFHE 0.1.3, which is reached through @cofhe/sdk 0.5.1.

import { cofheHost } from '../cofhe/host';
import type { FheHost } from '../host';

export const cofheV1: FheHost = {
  ...cofheHost('POST /verify', { scopes: ['everything'], bindsInputs: false }),
  wordsPerProof: 64,
  load: () => import('./client'),
};

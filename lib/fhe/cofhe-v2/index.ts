// This host is CoFHE 0.2 and 0.3. Their SDK is not open to this project, so `wire.ts` and `acp.ts` stand in for it.

import { cofheHost } from '../cofhe/host';
import type { FheHost } from '../host';

export const cofheV2: FheHost = {
  ...cofheHost('POST /verifyBatch', { scopes: ['contracts', 'everything', 'handles'], bindsInputs: true }, [
    'x-signature-v-format',
  ]),
  wordsPerProof: 16,
  load: () => import('./client'),
};

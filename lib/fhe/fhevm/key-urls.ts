import { z } from 'zod';
import { UnreachableError } from '../../base/errors';
import { httpUrlSchema } from '../../base/text/url';
import { t } from '../../base/translate';
import type { Deployment } from '../../chain/deployment';
import { MAX_PROOF_BITS } from '../handle';

const TIMEOUT_MS = 20_000;

/** The SDK downloads each key from the first of its URLs. */
const sourceSchema = z.object({ urls: z.tuple([httpUrlSchema], z.string()) });

const answerSchema = z.object({
  response: z.object({
    fheKeyInfo: z.tuple([z.object({ fhePublicKey: sourceSchema })], z.unknown()),
    crs: z.object({ [MAX_PROOF_BITS]: sourceSchema }),
  }),
});

/** Asks Zama's relayer where the public key and the CRS are. On a public network they are in a storage bucket. */
export async function findKeyUrls({ zama }: Deployment['urls']): Promise<string[]> {
  try {
    const answer = await fetch(`${zama}/v2/keyurl`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const { fheKeyInfo, crs } = answerSchema.parse(await answer.json()).response;
    return [fheKeyInfo[0].fhePublicKey, ...Object.values(crs)].map(({ urls }) => urls[0]);
  } catch (cause) {
    throw new UnreachableError(t("Zama's relayer did not say where its keys are. Try again."), { cause });
  }
}

import { cofheEncryptor } from '../cofhe/encrypt';
import type { BatchInput } from './input';
import { inputSchema, METADATA_FORMS, proofMetadata } from './input';
import { verifyBatch } from './wire';

/** Encrypts and proves values, and has the verifier sign them as one batch, for one contract. */
export const encrypt = cofheEncryptor((job, lastAccepted) => {
  const { deployment, account, contract = deployment.contracts.factory } = job;
  const binding = { account, contract, chainId: deployment.chainId };
  const likely = inputSchema.safeParse(job.like).data?.form ?? lastAccepted;
  const forms = METADATA_FORMS.toSorted((one, other) => Number(other === likely) - Number(one === likely));
  return forms.map((form) => ({
    name: form,
    metadata: proofMetadata(form, binding),
    async verify(list) {
      const signed = await verifyBatch(deployment.urls.verifier ?? '', list, binding);
      return signed.batch.map((_, index): BatchInput => ({ ...signed, index, form }));
    },
  }));
});

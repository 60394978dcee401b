// The devnet's fhEVM runs Zama's real contracts, with an imitation of Zama's services.

import { join } from 'node:path';
import { LOCAL_ADDRESSES } from '../../lib/fhe/fhevm/contracts';
import type { DevnetHost, RunningHost } from '../host';
import { ensureKey } from '../storage/key-file';
import { installHost } from './contracts';
import { inputProof, verifyInputs } from './inputs';
import { createRelayerService, ZAMA } from './relayer';
import { createSigners, type Signers } from './signers';
import { readWork } from './work';

export const fhevm: DevnetHost = {
  services: [ZAMA],
  contracts: ['HostProxy'],
  // The SDK caches the KMS's signers for a day, keyed by the verifier's address. Every chain has the same address, so
  // every chain must have the same KMS key.
  lastingSecrets: (folder) => ({ decryption: ensureKey(join(folder, 'kms-key-v1')) }),
  async open(chain, secrets, existingAcl): Promise<RunningHost & { signers: Signers }> {
    const signers = createSigners(secrets);
    if (!existingAcl) await installHost(chain, signers);
    return {
      acl: LOCAL_ADDRESSES.ACL,
      signers,
      readWork: (range) => readWork(chain.reader, range),
      async admit(evaluator, request) {
        const signed = await verifyInputs(evaluator, signers, request);
        return signed.handles.map((handle) => ({ handle, proof: inputProof(signed) }));
      },
      serve: (evaluator, catchUp) => ({
        zama: createRelayerService({ reader: chain.reader, signers, evaluator, catchUp }),
      }),
    };
  },
};

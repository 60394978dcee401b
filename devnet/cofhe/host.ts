// The devnet imitates CoFHE's contracts and services, because the real contracts are not available to this project.

import type { Hono } from 'hono';
import type { Address } from 'viem';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe/task-manager';
import type { EncryptedInput } from '../../lib/fhe/encryption';
import type { HostName } from '../../lib/fhe/host-name';
import { readArtifact } from '../chain/builds';
import { deployContract } from '../chain/contract-deployer';
import type { LocalChain } from '../chain/local-chain';
import type { Evaluator } from '../coprocessor/evaluator';
import type { DevnetHost, InputRequest, RunningHost } from '../host';
import { askWithLag } from '../services/lag';
import type { ServiceSettings } from '../services/service';
import { createDecryptionService, type DecryptionVersion } from './decryption';
import { createKeyService } from './keys';
import { DECRYPTION, KEYS } from './services';
import { createSigners, type Signers } from './signers';
import { readWork } from './work';

interface CofheVersion<Input extends EncryptedInput> {
  name: HostName;
  verifier: ServiceSettings;
  decryption: DecryptionVersion;
  admit(evaluator: Evaluator, signers: Signers, request: InputRequest): Promise<Input[]>;
  serveVerifier(admit: (request: InputRequest) => Promise<Input[]>): Hono;
}

async function install(chain: LocalChain, signers: Signers): Promise<Address> {
  // A random deployer gives each new chain its own ACL address. Permits are signed for that address,
  // so one that was revoked on an earlier chain cannot come back to life on this one.
  const deployer = await chain.createAccount();
  const acl = await deployContract(deployer, 'ACL');
  const taskManager = await deployContract(deployer, 'TaskManager', [acl, signers.verifier, signers.decryption]);
  const code = await chain.reader.getCode({ address: taskManager });
  await chain.provider.request({ method: 'hardhat_setCode', params: [TASK_MANAGER_ADDRESS, code] });
  return acl;
}

/** Builds a devnet host from the parts that differ between versions of CoFHE. */
export function cofheHost<Input extends EncryptedInput>(version: CofheVersion<Input>): DevnetHost {
  return {
    services: [KEYS, version.verifier, DECRYPTION],
    contracts: ['ACL', 'TaskManager'],
    async open(chain, secrets, existingAcl): Promise<RunningHost & { signers: Signers }> {
      const signers = createSigners(secrets);
      const acl = existingAcl ?? (await install(chain, signers));
      const aclContract = { address: acl, abi: readArtifact('ACL', version.name).abi } as const;
      return {
        acl,
        signers,
        readWork: (range) => readWork(chain.reader, acl, range),
        admit: (evaluator, request) => version.admit(evaluator, signers, request),
        serve: (evaluator, catchUp) => ({
          keys: createKeyService(evaluator),
          verifier: version.serveVerifier((request) => version.admit(evaluator, signers, request)),
          decryption: createDecryptionService(version.decryption, {
            chain,
            signers,
            evaluator,
            catchUp,
            isAllowed: (permit, handle) =>
              askWithLag(chain.reader, (block) =>
                chain.reader.readContract({
                  ...aclContract,
                  ...block,
                  functionName: 'isAllowedWithPermission',
                  args: [permit, BigInt(handle)],
                }),
              ),
          }),
        }),
      };
    },
  };
}

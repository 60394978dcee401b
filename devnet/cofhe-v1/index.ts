// Our imitation of CoFHE's host 0.1.3 and its services.

import type { Address } from 'viem';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe-v1/task-manager';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import { deployContract } from '../chain/contract-deployer';
import type { LocalChain } from '../chain/local-chain';
import type { DevnetHost, RunningHost } from '../host';
import { createDecryptionService } from './decryption';
import { createKeyService } from './keys';
import { DECRYPTION, KEYS, VERIFIER } from './services';
import type { Signers } from './signers';
import { createSigners } from './signers';
import { createVerifierService } from './verifier';
import { readWork } from './work';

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

export const cofheV1: DevnetHost = {
  services: [KEYS, VERIFIER, DECRYPTION],
  contracts: ['ACL', 'TaskManager'],
  async open(chain, secrets, earlier): Promise<RunningHost & { signers: Signers }> {
    const signers = createSigners(secrets);
    const acl = earlier ?? (await install(chain, signers));
    return {
      acl,
      signers,
      readWork: (range) => readWork(chain.reader, acl, range),
      signInputs: (handles, account) =>
        Promise.all(
          handles.map(async (ctHash) => ({
            ctHash,
            securityZone: 0,
            utype: FHE_TYPES[typeOfHandle(ctHash)].code,
            signature: await signers.signInput(ctHash, account),
          })),
        ),
      serve: (evaluator, catchUp) => ({
        keys: createKeyService(evaluator),
        verifier: createVerifierService(evaluator, signers),
        decryption: createDecryptionService({ reader: chain.reader, acl }, signers, evaluator, catchUp),
      }),
    };
  },
};

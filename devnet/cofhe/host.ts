// The devnet imitates CoFHE's contracts and services, because the real contracts are not available to this project.

import type { Hono } from 'hono';
import type { Address } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { readArtifact } from '../../lib/deploy/builds';
import { confirm, deployContract } from '../../lib/deploy/contract-deployer';
import { ADDRESS_BOOK, findTaskManager, TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe/task-manager';
import type { EncryptedInput } from '../../lib/fhe/encryption';
import type { HostName } from '../../lib/fhe/host-name';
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
  /** Whether this version has an address book and an allow-list, and so can act as Fhenix's mainnets do. */
  hasMainnets: boolean;
  verifier: ServiceSettings;
  decryption: DecryptionVersion;
  admit(evaluator: Evaluator, signers: Signers, request: InputRequest): Promise<Input[]>;
  serveVerifier(admit: (request: InputRequest) => Promise<Input[]>): Hono;
}

/** Where the address books of Ethereum and Arbitrum One have the TaskManager. */
const MAINNET_TASK_MANAGER = '0x52E7a0cAF234b266bCFAa6aA933a412FDe58432A';

/** Whether a new chain is to act as Fhenix's mainnets do. `DEVNET_COFHE_NETWORK` chooses. */
function isLikeMainnet(): boolean {
  const network = process.env.DEVNET_COFHE_NETWORK || 'testnet';
  if (network !== 'testnet' && network !== 'mainnet')
    throw new ExplainedError('DEVNET_COFHE_NETWORK is testnet or mainnet.');
  return network === 'mainnet';
}

/** Puts a contract's code at an address, and leaves the storage there as it is. */
async function deployAt(chain: LocalChain, address: Address, contract: string, args?: unknown[]): Promise<void> {
  const model = await deployContract(await chain.createAccount(), contract, args);
  await chain.provider.request({
    method: 'hardhat_setCode',
    params: [address, await chain.reader.getCode({ address: model })],
  });
}

async function install(chain: LocalChain, signers: Signers, hasMainnets: boolean): Promise<Address> {
  // A random deployer gives each new chain its own ACL address. Permits are signed for that address,
  // so one that was revoked on an earlier chain cannot come back to life on this one.
  const acl = await deployContract(await chain.createAccount(), 'ACL');
  const taskManager = hasMainnets && isLikeMainnet() ? MAINNET_TASK_MANAGER : TASK_MANAGER_ADDRESS;
  await deployAt(chain, taskManager, 'TaskManager', [acl, signers.verifier, signers.decryption]);
  if (hasMainnets) await deployAt(chain, ADDRESS_BOOK.address, 'FixedAddressBook', [taskManager]);
  return acl;
}

/** Turns the TaskManager's allow-list on, with these callers on it. */
async function admitOnly(chain: LocalChain, callers: readonly Address[]): Promise<void> {
  const account = await chain.createAccount();
  const taskManager = { address: MAINNET_TASK_MANAGER, abi: readArtifact('TaskManager', account.host).abi } as const;
  for (const call of [{ functionName: 'addToAccessList', args: [callers] }, { functionName: 'enableAccessList' }])
    await confirm(account, await account.wallet.writeContract({ ...taskManager, ...call }));
}

/** Builds a devnet host from the parts that differ between versions of CoFHE. */
export function cofheHost<Input extends EncryptedInput>(version: CofheVersion<Input>): DevnetHost {
  return {
    services: [KEYS, version.verifier, DECRYPTION],
    contracts: ['ACL', 'TaskManager'],
    async open(chain, secrets, existingAcl): Promise<RunningHost & { signers: Signers }> {
      const signers = createSigners(secrets);
      const acl = existingAcl ?? (await install(chain, signers, version.hasMainnets));
      const { address: taskManager } = await findTaskManager(chain.reader);
      const aclContract = { address: acl, abi: readArtifact('ACL', version.name).abi } as const;
      return {
        acl,
        signers,
        async updateContracts() {
          await deployAt(chain, acl, 'ACL');
          await deployAt(chain, taskManager, 'TaskManager', [acl, signers.verifier, signers.decryption]);
        },
        allowCallers: taskManager === MAINNET_TASK_MANAGER ? (callers) => admitOnly(chain, callers) : undefined,
        readWork: (range) => readWork(chain.reader, { taskManager, acl }, range),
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

// This file holds all that the shared suites know about each FHE host. A new host needs only an entry here.

import { encodeFunctionData, pad, parseEventLogs } from 'viem';
import * as cofheSigners from '../../devnet/cofhe/signers';
import { hostArtifact, slotOf } from '../../devnet/fhevm/contracts';
import * as fhevmSigners from '../../devnet/fhevm/signers';
import { newSecrets } from '../../devnet/storage/saved-network';
import { readArtifact } from '../../lib/deploy/builds';
import { deployContract } from '../../lib/deploy/contract-deployer';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe/task-manager';
import { LOCAL_ADDRESSES } from '../../lib/fhe/fhevm/contracts';

const REFUSALS = {
  notAllowed: 'No contract has allowed',
  notPublic: 'No contract has made this handle public',
  foreignInput: 'InvalidSigner',
};

function cofhe(host) {
  const aclAbi = readArtifact('ACL', host).abi;
  const tasksAbi = readArtifact('TaskManager', host).abi;
  return {
    aclAbi,
    /** The ABI of the host's own contracts, for decoding their errors and events. */
    abi: [...aclAbi, ...tasksAbi],
    /** The messages of refused decryptions, and the names of the errors with which the host's contracts revert. */
    refusals: {
      ...REFUSALS,
      wrongType: 'InvalidEncryptedInput',
      notHolder: 'ACLNotAllowed',
      unknownHandle: 'NotComputedError',
    },
    /** Roughly the largest number of Relayed games that one transaction can create. */
    flood: 30,
    /** Returns the private key in a permit, if it has one. */
    secretOf: ({ sealingKey }) => sealingKey.privateKey,
    /** Builds the call by which a handle's holder grants it to an account. */
    grant: (handle, account) => ({
      to: TASK_MANAGER_ADDRESS,
      data: encodeFunctionData({ abi: tasksAbi, functionName: 'allow', args: [BigInt(handle), account] }),
    }),
    /** Whether a proxied request asks for a decryption. */
    isDecryption: ({ service }) => service === 'decryption',
    /** The number of decryption requests that reading one row takes. */
    requestsPerRow: host === 'cofhe-v1' ? 4 : 2,
    /** Makes the host trust new signing keys, which invalidates every input that is already signed. */
    async changeSigners(fhe) {
      const signers = Object.assign(fhe.host.signers, cofheSigners.createSigners(newSecrets()));
      const address = await deployContract(await fhe.createAccount(), 'TaskManager', [
        fhe.host.acl,
        signers.verifier,
        signers.decryption,
      ]);
      await fhe.chain.provider.request({
        method: 'hardhat_setCode',
        params: [TASK_MANAGER_ADDRESS, await fhe.chain.reader.getCode({ address })],
      });
    },
  };
}

function fhevm() {
  const aclAbi = hostArtifact('ACL').abi;
  return {
    aclAbi,
    abi: Object.keys(LOCAL_ADDRESSES).flatMap((name) => hostArtifact(name).abi),
    refusals: {
      ...REFUSALS,
      wrongType: 'InvalidType',
      notHolder: 'SenderNotAllowed',
      unknownHandle: 'DecryptionRefusedError',
    },
    flood: 10,
    secretOf: ({ transportKey }) => transportKey?.privateKey.slice(2, 200),
    grant: (handle, account) => ({
      to: LOCAL_ADDRESSES.ACL,
      data: encodeFunctionData({ abi: aclAbi, functionName: 'allow', args: [handle, account] }),
    }),
    isDecryption: ({ path }) => path.includes('decrypt'),
    requestsPerRow: 2,
    async changeSigners(fhe) {
      const owner = await fhe.createAccount();
      const { coprocessor } = fhevmSigners.createSigners(newSecrets());
      await fhe.chain.provider.request({
        method: 'hardhat_setStorageAt',
        params: [LOCAL_ADDRESSES.ACL, slotOf('Ownable'), pad(owner.address)],
      });
      const verifier = { address: LOCAL_ADDRESSES.InputVerifier, abi: hostArtifact('InputVerifier').abi };
      await owner.wallet.writeContract({
        ...verifier,
        functionName: 'defineNewContext',
        args: [[coprocessor.address], 1],
      });
      fhe.host.signers.coprocessor = coprocessor;
    },
  };
}

const withGrants = (host) => ({
  ...host,
  /** Returns the persistent grants that a transaction made. */
  grantsOf: ({ logs }) =>
    parseEventLogs({ abi: host.aclAbi, eventName: 'Allowed', logs }).map(({ args }) => ({
      handle: BigInt(args.handle),
      account: args.account,
    })),
  isAllowed: (fhe, handle, account) =>
    fhe.chain.reader.readContract({
      address: fhe.host.acl,
      abi: host.aclAbi,
      functionName: 'isAllowed',
      args: [handle, account],
    }),
});

/** What the shared suites need to know about each FHE host, keyed by its name. */
export const TEST_HOSTS = {
  'cofhe-v1': withGrants(cofhe('cofhe-v1')),
  'cofhe-v2': withGrants(cofhe('cofhe-v2')),
  fhevm: withGrants(fhevm()),
};

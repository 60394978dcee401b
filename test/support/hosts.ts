// All that the shared suites must know of each host. A new host adds an entry, and nothing else.

import { encodeFunctionData, pad, parseEventLogs } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import { deployContract } from '../../devnet/chain/contract-deployer';
import * as cofheSigners from '../../devnet/cofhe/signers';
import { hostArtifact, slotOf } from '../../devnet/fhevm/contracts';
import * as fhevmSigners from '../../devnet/fhevm/signers';
import { newSecrets } from '../../devnet/storage/saved-network';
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
    /** The errors and events of its own contracts. */
    abi: [...aclAbi, ...tasksAbi],
    /** What a reader is told, and the errors with which its contracts refuse. */
    refusals: {
      ...REFUSALS,
      wrongType: 'InvalidEncryptedInput',
      notHolder: 'ACLNotAllowed',
      unknownHandle: 'NotComputedError',
    },
    hasDecks: true,
    /** About as many Relayed games as one transaction can make. */
    flood: 30,
    /** The private key in a permit, if it has one. */
    secretOf: ({ sealingKey }) => sealingKey.privateKey,
    /** The call by which a handle's holder lets an account have it. */
    grant: (handle, account) => ({
      to: TASK_MANAGER_ADDRESS,
      data: encodeFunctionData({ abi: tasksAbi, functionName: 'allow', args: [BigInt(handle), account] }),
    }),
    /** The service that decrypts, and whether a request is one that asks it to. */
    isDecryption: ({ service }) => service === 'decryption',
    requestsPerRow: host === 'cofhe-v1' ? 4 : 2,
    /** Has the host trust new keys, so that every input that is already signed is worthless. */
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
    hasDecks: false,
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
  /** The lasting grants that a transaction made. */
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

export const TEST_HOSTS = {
  'cofhe-v1': withGrants(cofhe('cofhe-v1')),
  'cofhe-v2': withGrants(cofhe('cofhe-v2')),
  fhevm: withGrants(fhevm()),
};

// All that the shared suite in test/contracts must know of each host. A new host adds an entry, and nothing else.

import { encodeFunctionData, parseEventLogs } from 'viem';
import { aclAbi, taskManagerAbi } from '../../devnet/cofhe-v1/abis';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe-v1/task-manager';

export const TEST_HOSTS = {
  'cofhe-v1': {
    /** The errors of its own contracts. */
    abi: [...aclAbi, ...taskManagerAbi],
    /** What its decryption service says, and the errors with which its contracts refuse. */
    refusals: {
      notAllowed: 'No contract has allowed',
      notPublic: 'No contract has made this handle public',
      foreignInput: 'InvalidInputSignature',
      wrongType: 'InvalidEncryptedInput',
      notHolder: 'ACLNotAllowed',
    },
    /** The private key in a permit. */
    secretOf: ({ sealingKey }) => sealingKey.privateKey,
    /** The lasting grants that a transaction made. */
    grantsOf: ({ logs }) => parseEventLogs({ abi: aclAbi, logs }).map(({ args }) => args),
    isAllowed: ({ chain, host }, handle, account) =>
      chain.reader.readContract({ address: host.acl, abi: aclAbi, functionName: 'isAllowed', args: [handle, account] }),
    /** The call by which a handle's holder lets an account have it. */
    grant: (handle, account) => ({
      to: TASK_MANAGER_ADDRESS,
      data: encodeFunctionData({ abi: taskManagerAbi, functionName: 'allow', args: [BigInt(handle), account] }),
    }),
  },
};

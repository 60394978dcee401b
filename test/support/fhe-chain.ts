import { readFileSync } from 'node:fs';
import { BaseError, ContractFunctionRevertedError, parseAbi, parseEventLogs, zeroAddress } from 'viem';
import { confirm, deployContract } from '../../devnet/chain/contract-deployer';
import { readArtifact } from '../../devnet/chain/hardhat';
import { aclAbi, taskManagerAbi } from '../../devnet/cofhe-v1/abis';
import { readTasks } from '../../devnet/coprocessor/task-feed';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { relayerKeyFile } from '../../devnet/relayer-key';
import { startDevnet } from '../../devnet/start-devnet';
import { dataFolder } from '../../devnet/storage/data-folder';
import { answerTableAbi, gameAbi } from '../../lib/chain/abis';
import { keyWallet, openNetwork } from '../../lib/chain/clients';
import { readChainTime } from '../../lib/chain/clock';
import { decryptSigned, unseal } from '../../lib/fhe/cofhe-v1/decrypt';
import { signPermit } from '../../lib/fhe/cofhe-v1/permits';
import { FHE_TYPES, toHandle } from '../../lib/fhe/handle';
import { dayOf, endOfDay } from '../../lib/game/day';
import { unprovenInputs, unprovenList } from '../../scripts/bench/unproven-inputs';

const scorerErrors = parseAbi(['error CallerNotAllowed(bytes32 handle, address caller)']);
const hostErrors = [...aclAbi, ...taskManagerAbi, ...answerTableAbi, ...gameAbi, ...scorerErrors].filter(
  ({ type }) => type === 'error',
);

/** The name of the custom error with which a call reverts. */
export async function revertOf(call) {
  const error = await call.then(
    () => undefined,
    (thrown) => thrown,
  );
  if (!(error instanceof BaseError)) throw error ?? new Error('The call did not revert.');
  return error.walk((cause) => cause instanceof ContractFunctionRevertedError)?.data?.errorName ?? error.shortMessage;
}

export async function post(url, body, headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers,
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export const inAnHour = () => Math.floor(Date.now() / 1000) + 3600;

/** A devnet on free ports, with small helpers to call contracts, encrypt and read. */
export async function startFheChain({ withProofs = false, portOf = () => 0, ...options } = {}) {
  const devnet = await startDevnet({
    evaluator: withProofs ? undefined : createPlainEvaluator(unprovenInputs),
    portOf,
    log: () => undefined,
    isTemporary: true,
    ...options,
  });
  const { chain, deployment, evaluator, catchUp } = devnet;
  const network = openNetwork(deployment);

  async function createAccount() {
    const account = await chain.createAccount();
    return { ...account, address: account.wallet.account.address };
  }

  async function contractAt(name, address) {
    const abi = [...(await readArtifact(name)).abi, ...hostErrors];
    return {
      address,
      abi,
      read: (functionName, ...args) => chain.reader.readContract({ address, abi, functionName, args }),
      async send(account, functionName, ...args) {
        const receipt = await confirm(
          account,
          await account.wallet.writeContract({ address, abi, functionName, args }),
        );
        return { ...receipt, events: parseEventLogs({ abi, logs: receipt.logs }) };
      },
    };
  }

  const permitOf = async (account, terms = {}) =>
    signPermit(network, account.wallet, {
      name: 'Test',
      expiration: (await readChainTime(network)) + 3600,
      validatorId: 0,
      validatorContract: zeroAddress,
      ...terms,
    });

  const relayerKey = readFileSync(relayerKeyFile(dataFolder()), 'utf8');
  const today = async () => dayOf(await readChainTime(network));
  const travel = (seconds) => chain.provider.request({ method: 'evm_increaseTime', params: [seconds] });

  return {
    ...devnet,
    relayerKey,
    relayer: { reader: chain.reader, wallet: keyWallet(deployment, relayerKey), address: deployment.relayer },
    today,
    travel,
    /** Moves the chain's clock to one in the morning of the next day, and returns that day. */
    async nextDay() {
      await travel(endOfDay(await today()) + 3600 - (await readChainTime(network)));
      return today();
    },
    network,
    createAccount,
    contractAt,
    permitOf,
    deploy: async (account, name, ...args) => contractAt(name, await deployContract(account, name, args)),
    tasksOf: ({ blockNumber }) => readTasks(chain.reader, blockNumber, blockNumber),

    /** Encrypts a value of any type for an account, as an `InEuint*` argument. */
    async encrypt({ address }, type, value) {
      const [handle] = await evaluator.admit(unprovenList([{ type, value }]), new Uint8Array());
      const signature = await chain.signers.signInput(handle, address);
      return { ctHash: BigInt(handle), securityZone: 0, utype: FHE_TYPES[type].code, signature };
    },

    /** Looks inside the evaluator, past every check. */
    async readRaw(handle) {
      await catchUp();
      return evaluator.decrypt(toHandle(BigInt(handle)));
    },
    readPublic: async (handle) => (await decryptSigned(network, toHandle(BigInt(handle)))).value,
    readByPermit: async (account, handle) => unseal(network, await permitOf(account), toHandle(BigInt(handle))),
    signedByPermit: async (account, handle) =>
      decryptSigned(network, toHandle(BigInt(handle)), await permitOf(account)),
  };
}

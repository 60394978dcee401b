import type { Address } from 'viem';
import { encodeAbiParameters } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { relayerUrl } from '#fhevm-sdk';
import { t } from '../../base/translate';
import { factoryOf } from '../../chain/contracts/factory';
import { isRevert } from '../../chain/node/failures';
import { type Check, failed, type HostChecks, ok, SERVICE_ADVICE, WORD_BITS, warning } from '../check';
import { asUint32s } from '../encryption';
import { FHE_TYPES } from '../handle';
import { probeService } from '../probe';
import { hostAbi as abi, aclOf, contractsOn } from './contracts';
import { decryptSigned } from './decrypt';
import { inputSchema } from './input';

const DECRYPTION_CHECK_TIMEOUT_MS = 30_000;

/** The versions of the host's contracts that the game has been tested on. */
const TESTED_VERSIONS = ['ACL v0.2.0', 'FHEVMExecutor v0.1.0', 'InputVerifier v0.2.0', 'KMSVerifier v0.1.0'];

const UNKNOWN_HOST_ADVICE = t('This is not a version of fhEVM that FHEordle knows. Use another network.');

const falseIfReverted = (error: unknown): Promise<never> | false => (isRevert(error) ? false : Promise.reject(error));

const versionCheck: Check = {
  id: 'version',
  title: t("The host's version"),
  needs: ['rpc'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network }) {
    const { acl, inputVerifier, kmsVerifier } = contractsOn(network.deployment.chainId);
    if (acl.address !== network.deployment.contracts.acl || !(await network.reader.getCode(acl)))
      return failed(t("There is no fhEVM ACL at the deployment's address. Use a chain that fhEVM runs on."));
    const executor = await network.reader.readContract({ ...aclOf(network), functionName: 'getFHEVMExecutorAddress' });
    const versions = await Promise.all(
      [acl.address, executor, inputVerifier.address, kmsVerifier.address].map((address) =>
        network.reader.readContract({ address, abi, functionName: 'getVersion' }),
      ),
    );
    if (versions.some((version, index) => version.split(' ')[0] !== TESTED_VERSIONS[index]?.split(' ')[0]))
      return failed(UNKNOWN_HOST_ADVICE);
    const found = versions.map((version) => version.slice(0, 40)).join(', ');
    return versions.join() === TESTED_VERSIONS.join()
      ? ok(t('It has $1.', found))
      : warning(t('It has $1. FHEordle was tried only on $2.', found, TESTED_VERSIONS.join(', ')));
  },
};

const signersCheck: Check = {
  id: 'signers',
  title: t("The host's signers"),
  needs: ['rpc'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network: { reader, deployment } }) {
    const { inputVerifier, kmsVerifier } = contractsOn(deployment.chainId);
    const read = (address: Address, functionName: 'getKmsSigners' | 'getCoprocessorSigners') =>
      Promise.all([
        reader.readContract({ address, abi, functionName: 'getThreshold' }),
        reader.readContract({ address, abi, functionName }),
      ]);
    const sets = await Promise.all([
      read(inputVerifier.address, 'getCoprocessorSigners'),
      read(kmsVerifier.address, 'getKmsSigners'),
    ]);
    return sets.every(([threshold, signers]) => threshold > 0n && threshold <= signers.length)
      ? ok(
          t(
            'An input needs $1 of $2 signers, and a decryption $3 of $4.',
            ...sets.flatMap(([threshold, signers]) => [threshold, signers.length]),
          ),
        )
      : failed(t('The host has too few signers for inputs or for decryptions. Use another network.'));
  },
};

const serviceCheck: Check = {
  id: 'service',
  title: t("Zama's relayer"),
  needs: [],
  advice: SERVICE_ADVICE,
  async run({ network }) {
    await probeService(relayerUrl(network.deployment.urls.zama ?? ''), 'GET /v2/keyurl');
    return ok(t('It answers.'));
  },
};

const verifierCheck: Check = {
  id: 'verifier',
  title: t('Verifier'),
  needs: ['signers', 'service'],
  advice: SERVICE_ADVICE,
  async run({ network, prove }) {
    const { reader, deployment } = network;
    const sender = privateKeyToAddress(generatePrivateKey());
    const [input] = await prove({ deployment, account: sender, values: asUint32s([1]) });
    const { handle, proof } = inputSchema.parse(input);
    const address = await reader.readContract({ ...aclOf(network), functionName: 'getFHEVMExecutorAddress' });
    const admits = (account: Address): Promise<boolean> =>
      reader
        .simulateContract({
          address,
          abi,
          functionName: 'verifyInput',
          args: [handle, sender, proof, FHE_TYPES.uint32.code],
          account,
        })
        .then(Boolean, falseIfReverted);
    if (!(await admits(deployment.contracts.factory)))
      return failed(t('The host refused an input that its verifier signed. Check the URL of the verifier.'));
    return (await admits(sender))
      ? failed(
          t('The host takes an input from another contract than the one that it was made for. Use another network.'),
        )
      : ok(t('It accepted a real proof, which the host takes from the factory alone.'));
  },
};

const decryptionCheck: Check = {
  id: 'decryption',
  title: t('Decryption service'),
  needs: ['contracts', 'signers', 'service'],
  advice: SERVICE_ADVICE,
  async run({ network }) {
    const handle = await network.reader.readContract({ ...factoryOf(network), functionName: 'wordBits' });
    const { value, signature } = await decryptSigned(network, handle, DECRYPTION_CHECK_TIMEOUT_MS);
    const args = [[handle], encodeAbiParameters([{ type: 'uint256' }], [value]), signature] as const;
    const isTrusted = await network.reader
      .simulateContract({
        ...contractsOn(network.deployment.chainId).kmsVerifier,
        abi,
        functionName: 'verifyDecryptionEIP712KMSSignatures',
        args,
      })
      .then(({ result }) => result, falseIfReverted);
    return isTrusted && value === WORD_BITS
      ? ok(t('It decrypted a public constant, and the host trusts its signature.'))
      : failed(t("It gave a wrong value, or a signature that the host does not trust. Use this chain's own service."));
  },
};

/** fhEVM's checks for one run of the doctor, in order. */
export function checks(): HostChecks {
  return {
    working: [signersCheck, serviceCheck, verifierCheck, decryptionCheck],
    safety: [versionCheck],
  };
}

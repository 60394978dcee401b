import type { Address } from 'viem';
import { encodeAbiParameters } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { relayerUrl } from '#fhevm-sdk';
import { t } from '../../base/translate';
import { factoryOf } from '../../chain/contracts/factory';
import type { Network } from '../../chain/node/clients';
import { isRevert } from '../../chain/node/failures';
import { type Check, failed, type HostChecks, ok, SERVICE_ADVICE, WORD_BITS, warning } from '../check';
import { asUint32s } from '../encryption';
import { MissingRouteError } from '../errors';
import { FHE_TYPES } from '../handle';
import { probeService } from '../probe';
import { hostAbi as abi, aclOf, contractsOn } from './contracts';
import { decryptSigned } from './decrypt';
import { inputSchema } from './input';

const DECRYPTION_CHECK_TIMEOUT_MS = 30_000;

/**
 * The versions of the host's contracts that the game has run on. They are those of the devnet's host 0.10, of host
 * 0.13.3, and of Sepolia, in that order. The InputVerifier is the same on 0.10 and 0.13.3.
 */
const TESTED_VERSIONS: Record<string, string[]> = {
  ACL: ['v0.2.0', 'v0.4.0', 'v0.5.0'],
  FHEVMExecutor: ['v0.1.0', 'v0.4.0', 'v0.6.0'],
  InputVerifier: ['v0.2.0'],
  KMSVerifier: ['v0.1.0', 'v0.3.0', 'v0.4.0'],
};

const UNKNOWN_HOST_ADVICE = t('This is not a version of fhEVM that FHEordle knows. Use another network.');

const falseIfReverted = (error: unknown): Promise<never> | false => (isRevert(error) ? false : Promise.reject(error));

const readExecutor = (network: Network): Promise<Address> =>
  network.reader.readContract({ ...aclOf(network), functionName: 'getFHEVMExecutorAddress' });

const versionCheck: Check = {
  id: 'version',
  title: t("The host's version"),
  needs: ['rpc'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network }) {
    const { acl, inputVerifier, kmsVerifier } = contractsOn(network.deployment.chainId);
    if (acl.address !== network.deployment.contracts.acl || !(await network.reader.getCode(acl)))
      return failed(t("There is no fhEVM ACL at the deployment's address. Use a chain that fhEVM runs on."));
    const addresses = {
      ACL: acl.address,
      FHEVMExecutor: await readExecutor(network),
      InputVerifier: inputVerifier.address,
      KMSVerifier: kmsVerifier.address,
    };
    const found = await Promise.all(
      Object.entries(addresses).map(async ([contract, address]) => {
        const text = await network.reader.readContract({ address, abi, functionName: 'getVersion' });
        return {
          text: text.slice(0, 40),
          isFhevm: text.startsWith(`${contract} `),
          isTested: TESTED_VERSIONS[contract]?.some((version) => text === `${contract} ${version}`),
        };
      }),
    );
    if (!found.every(({ isFhevm }) => isFhevm)) return failed(UNKNOWN_HOST_ADVICE);
    const listed = (versions: typeof found): string => versions.map(({ text }) => text).join(', ');
    const untested = found.filter(({ isTested }) => !isTested);
    return untested.length === 0
      ? ok(t('It has {0}.', listed(found)))
      : warning(t('It has {0}. FHEordle has not been tried on {1}.', listed(found), listed(untested)));
  },
};

const allowListCheck: Check = {
  id: 'allowList',
  title: t("The host's allow-list"),
  needs: ['version'],
  advice: UNKNOWN_HOST_ADVICE,
  async run({ network }) {
    const { reader } = network;
    const executor = await readExecutor(network);
    const address = await reader.readContract({ address: executor, abi, functionName: 'getHCULimitAddress' });
    // An older host has no allow-list, so the call reverts there.
    const isOn = await reader
      .readContract({ address, abi, functionName: 'isAllowlistActivated' })
      .catch(falseIfReverted);
    return isOn
      ? warning(t("The host admits only listed contracts. Games fail unless its operator has listed the game's."))
      : ok(t('The host admits every contract.'));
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
            'An input needs {0} of {1} signers, and a decryption {2} of {3}.',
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

/** Zama's SDK reads every row through these routes, which Zama has deprecated. */
const ROW_ROUTES = ['/v2/user-decrypt', '/v2/delegated-user-decrypt'] as const;

/** Without these routes a guess would be paid for, and would never show its colours. */
const routesCheck: Check = {
  id: 'routes',
  title: t("The routes for a player's rows"),
  needs: ['service'],
  advice: SERVICE_ADVICE,
  async run({ network }) {
    const url = relayerUrl(network.deployment.urls.zama ?? '');
    for (const route of ROW_ROUTES) {
      const error = await probeService(url, `POST ${route}`).catch((cause: unknown) => cause);
      if (error instanceof MissingRouteError)
        return failed(
          t(
            "Zama's relayer no longer has {0}, so no guess could show its colours. Update FHEordle, or use another network.",
            route,
          ),
        );
      if (error) throw error;
    }
    return ok(t("Zama's relayer still has them."));
  },
};

const verifierCheck: Check = {
  id: 'verifier',
  title: t('Verifier'),
  needs: ['signers', 'service'],
  advice: SERVICE_ADVICE,
  async run({ network, prove }) {
    // The verifier is reached through Zama's relayer, which has answered already.
    if (!prove) return ok(t('It answers.'));
    const { reader, deployment } = network;
    const sender = privateKeyToAddress(generatePrivateKey());
    const [input] = await prove({ deployment, account: sender, values: asUint32s([1]) });
    const { handle, proof } = inputSchema.parse(input);
    const address = await readExecutor(network);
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
    working: [signersCheck, serviceCheck, routesCheck, verifierCheck, decryptionCheck],
    safety: [versionCheck, allowListCheck],
  };
}

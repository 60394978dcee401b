import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Network } from '../../chain/node/clients';
import { isMissingContract, isRevert } from '../../chain/node/failures';
import type { FheClient, HostCode, ValuesOf } from '../host';
import { DECRYPTION_TIMEOUT_MS } from '../host';
import { checks } from './checks';
import { contractsOn, hostAbi } from './contracts';
import { decryptSigned, publication, unseal } from './decrypt';
import { isRevoked, readLastExpiry, revocation, revocationOfAll } from './delegation';
import { inputMethodsAbi } from './generated/abis';
import { BUILD_CODE } from './generated/build-code';
import { argumentsOf, explainRefusal, inputSchema, isInputRefused } from './input';
import { exportPermit, readOffer, signPermit } from './permits';

export const build: HostCode['build'] = BUILD_CODE;

export const isOn: HostCode['isOn'] = async (reader) =>
  reader.readContract({ ...contractsOn(await reader.getChainId()).acl, abi: hostAbi, functionName: 'getVersion' }).then(
    (version) => version.startsWith('ACL v'),
    (error: unknown) => (isMissingContract(error) || isRevert(error) ? false : Promise.reject(error)),
  );

export const findAcl: HostCode['findAcl'] = async (reader) => {
  const { address } = contractsOn(await reader.getChainId()).acl;
  if (!(await isOn(reader)))
    throw new ExplainedError(t('There is no fhEVM ACL at {0}. Use a chain that fhEVM runs on.', address));
  return address;
};

export function connect(network: Network): FheClient {
  return {
    callWith: (address, functionName, input, ...rest) => ({
      address,
      abi: inputMethodsAbi,
      functionName,
      args: [inputSchema.parse(input), ...rest],
    }),
    argumentsOf,
    isInputRefused,
    explainRefusal,
    unseal: async (permit, handles, timeoutMs = DECRYPTION_TIMEOUT_MS) =>
      (await unseal(network, permit, handles, timeoutMs)) as ValuesOf<typeof handles>,
    decryptSigned: (handle, _, timeoutMs = DECRYPTION_TIMEOUT_MS) => decryptSigned(network, handle, timeoutMs),
    publication: (handles) => publication(network, handles),
    signPermit: (wallet, terms) => signPermit(network, wallet, terms),
    exportPermit,
    readOffer: (text) => readOffer(network, text),
    async findRevoked(permits) {
      const answers = await Promise.all(permits.map((permit) => isRevoked(network, permit)));
      return permits.filter((_, index) => answers[index]);
    },
    readLastExpiry: (permit) => readLastExpiry(network, permit),
    revocation: (permit) => revocation(network, permit.issuer, [permit]),
    revocationOfAll: (issuer, known) => revocationOfAll(network, issuer, known),
    checks,
  };
}

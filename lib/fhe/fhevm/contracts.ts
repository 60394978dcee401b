// Where Zama's contracts are, and the part of them that is called from outside a contract.

import { type FhevmChain, mainnet, sepolia } from '@fhevm/sdk/chains';
import { type Address, type PublicClient, parseAbi } from 'viem';
import { chainReaderOf, type Network } from '../../chain/clients';

/** Where the published bytecode expects each to be. A chain that the SDK does not know must have them there. */
export const LOCAL_ADDRESSES = {
  ACL: '0x50157CFfD6bBFA2DECe204a89ec419c23ef5755D',
  FHEVMExecutor: '0xe3a9105a3a932253A70F126eb1E3b589C643dD24',
  InputVerifier: '0x36772142b74871f255CbD7A3e89B401d3e45825f',
  HCULimit: '0x233ff88A48c172d29F675403e6A8e302b0F032D9',
  KMSVerifier: '0x901F8942346f7AB3a01F6D7613119Bca447Bb030',
} as const;

export const hostAbi = parseAbi([
  'function getVersion() view returns (string)',
  'function getFHEVMExecutorAddress() view returns (address)',
  'function getKmsSigners() view returns (address[])',
  'function getCoprocessorSigners() view returns (address[])',
  'function getThreshold() view returns (uint256)',
  'function eip712Domain() view returns (bytes1, string, string, uint256, address, bytes32, uint256[])',
  'function verifyInput(bytes32 handle, address user, bytes proof, uint8 inputType) returns (bytes32)',
  'function verifyDecryptionEIP712KMSSignatures(bytes32[] handles, bytes values, bytes proof) returns (bool)',
  'function persistAllowed(bytes32 handle, address account) view returns (bool)',
  'function isAllowedForDecryption(bytes32 handle) view returns (bool)',
  'function allowForDecryption(bytes32[] handles)',
  'function getUserDecryptionDelegationExpirationDate(address, address, address) view returns (uint64)',
  'function delegateForUserDecryption(address delegate, address contractAddress, uint64 expiration)',
  'function revokeDelegationForUserDecryption(address delegate, address contractAddress)',
  'function multicall(bytes[] calls) returns (bytes[])',
]);

const knownChain = (id: number): FhevmChain | undefined => [mainnet, sepolia].find((chain) => chain.id === id);

export function contractsOn(chainId: number): FhevmChain['fhevm']['contracts'] {
  const { ACL, InputVerifier, KMSVerifier } = LOCAL_ADDRESSES;
  const local = {
    acl: { address: ACL },
    inputVerifier: { address: InputVerifier },
    kmsVerifier: { address: KMSVerifier },
  };
  return knownChain(chainId)?.fhevm.contracts ?? local;
}

/** The ACL, to spread into a call. */
export const aclOf = ({ deployment }: Network) => ({ address: deployment.contracts.acl, abi: hostAbi }) as const;

/** Each verifier's domain names the gateway whose signatures it takes. */
async function readGateway(reader: PublicClient, chainId: number): Promise<FhevmChain['fhevm']['gateway']> {
  const { inputVerifier, kmsVerifier } = contractsOn(chainId);
  const domainOf = (address: Address) => reader.readContract({ address, abi: hostAbi, functionName: 'eip712Domain' });
  const [inputs, decryptions] = await Promise.all([domainOf(inputVerifier.address), domainOf(kmsVerifier.address)]);
  return {
    id: Number(decryptions[3]),
    contracts: { decryption: { address: decryptions[4] }, inputVerification: { address: inputs[4] } },
  };
}

/** What a node said is dropped with its reader, as happens when it fails a check. */
const gateways = new WeakMap<object, FhevmChain['fhevm']['gateway']>();

/** A deployment's chain, as the SDK describes one. */
export async function fhevmChain(
  { reader, deployment: { chainId } }: Network,
  relayerUrl: string,
): Promise<FhevmChain> {
  const source = chainReaderOf(reader) ?? reader;
  const gateway = knownChain(chainId)?.fhevm.gateway ?? gateways.get(source) ?? (await readGateway(reader, chainId));
  gateways.set(source, gateway);
  return { id: chainId, fhevm: { contracts: contractsOn(chainId), relayerUrl, gateway } };
}

// Where Zama's contracts are, and the part of them that is called from outside a contract.

import { type FhevmChain, mainnet, sepolia } from '@fhevm/sdk/chains';
import { LRUCache } from 'lru-cache';
import { type Address, parseAbi } from 'viem';
import { DEVNET_CHAIN_ID } from '../../chain/local-devnet/constants';
import type { Network } from '../../chain/node/clients';
import { perReader } from '../../chain/node/per-reader';

/**
 * The addresses at which Zama's published bytecode expects its contracts. A chain that the SDK does not know must have
 * them there.
 */
export const LOCAL_ADDRESSES = {
  ACL: '0x50157CFfD6bBFA2DECe204a89ec419c23ef5755D',
  FHEVMExecutor: '0xe3a9105a3a932253A70F126eb1E3b589C643dD24',
  InputVerifier: '0x36772142b74871f255CbD7A3e89B401d3e45825f',
  HCULimit: '0x233ff88A48c172d29F675403e6A8e302b0F032D9',
  KMSVerifier: '0x901F8942346f7AB3a01F6D7613119Bca447Bb030',
} as const;

/** Zama's services sign in the name of a second chain, the gateway. The devnet has none, so these are made up. */
export const DEVNET_GATEWAY = {
  id: 420_106,
  decryption: '0x0000000000000000000000000000000000005678',
  inputVerification: '0x0000000000000000000000000000000000001234',
} as const;

export const hostAbi = parseAbi([
  'function getVersion() view returns (string)',
  'function getFHEVMExecutorAddress() view returns (address)',
  'function getHCULimitAddress() view returns (address)',
  'function isAllowlistActivated() view returns (bool)',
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

/** The addresses of Zama's contracts on a chain. */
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

type Gateway = FhevmChain['fhevm']['gateway'];

function gatewayAt(id: number, decryption: Address, inputVerification: Address): Gateway {
  return { id, contracts: { decryption: { address: decryption }, inputVerification: { address: inputVerification } } };
}

/**
 * The gateway of a chain that we know. A grant is signed in the gateway's domain, so a node is not trusted to name it.
 */
function knownGateway(chainId: number): Gateway | undefined {
  const { id, decryption, inputVerification } = DEVNET_GATEWAY;
  return chainId === DEVNET_CHAIN_ID
    ? gatewayAt(id, decryption, inputVerification)
    : knownChain(chainId)?.fhevm.gateway;
}

/** The gateway that a node has reported, by chain. It expires after a minute, so a false answer does not last. */
const gatewaysOf = perReader(() => new LRUCache<number, Gateway>({ max: 1, ttl: 60_000 }));

/** Reads the gateway from the verifiers' EIP-712 domains, which name the gateway whose signatures they accept. */
async function readGateway({ reader, deployment: { chainId } }: Network): Promise<Gateway> {
  const known = gatewaysOf(reader).get(chainId);
  if (known) return known;
  const { inputVerifier, kmsVerifier } = contractsOn(chainId);
  const domainOf = (address: Address) => reader.readContract({ address, abi: hostAbi, functionName: 'eip712Domain' });
  const [inputs, decryptions] = await Promise.all([domainOf(inputVerifier.address), domainOf(kmsVerifier.address)]);
  const [, , , gatewayId, decryption] = decryptions;
  const [, , , , inputVerification] = inputs;
  const gateway = gatewayAt(Number(gatewayId), decryption, inputVerification);
  gatewaysOf(reader).set(chainId, gateway);
  return gateway;
}

/** A deployment's chain, as the SDK describes one. */
export async function fhevmChain(network: Network, relayerUrl: string): Promise<FhevmChain> {
  const { chainId } = network.deployment;
  const gateway = knownGateway(chainId) ?? (await readGateway(network));
  return { id: chainId, fhevm: { contracts: contractsOn(chainId), relayerUrl, gateway } };
}

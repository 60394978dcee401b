// Zama's own contracts, as `@fhevm/host-contracts` publishes them, each behind a proxy at its usual address.

import { createRequire } from 'node:module';
import type { Address, Hex } from 'viem';
import { encodeAbiParameters, keccak256, pad, stringToHex, toHex } from 'viem';
import type { Artifact } from '../../lib/deploy/builds';
import { confirm, deployArtifact, deployContract } from '../../lib/deploy/contract-deployer';
import { DEVNET_GATEWAY as GATEWAY, LOCAL_ADDRESSES } from '../../lib/fhe/fhevm/contracts';
import type { LocalChain } from '../chain/local-chain';
import type { Signers } from './signers';

export type HostContract = keyof typeof LOCAL_ADDRESSES;

/** Returns one of Zama's compiled contracts. */
export const hostArtifact = (name: HostContract): Artifact =>
  createRequire(import.meta.url)(`@fhevm/host-contracts/artifacts/contracts/${name}.sol/${name}.json`);

const hashMinusOne = (name: string): bigint => BigInt(keccak256(stringToHex(name))) - 1n;

/** Returns the ERC-7201 slot at which one of OpenZeppelin's upgradeable contracts keeps its state. */
export const slotOf = (contract: string): Hex =>
  toHex(
    BigInt(keccak256(encodeAbiParameters([{ type: 'uint256' }], [hashMinusOne(`openzeppelin.storage.${contract}`)]))) &
      ~0xffn,
  );

const IMPLEMENTATION_SLOT = toHex(hashMinusOne('eip1967.proxy.implementation'));

/**
 * Installs Zama's contracts on a new chain. Zama upgrades each one from an empty proxy, so this writes the storage that
 * such a proxy would have. The owner's key is discarded afterwards.
 */
export async function installHost(chain: LocalChain, signers: Signers): Promise<void> {
  const deployer = await chain.createAccount();
  const settings: Partial<Record<HostContract, unknown[]>> = {
    InputVerifier: [GATEWAY.inputVerification, GATEWAY.id, [signers.coprocessor.address], 1],
    KMSVerifier: [GATEWAY.decryption, GATEWAY.id, [signers.kms.address], 1],
  };
  let proxyCode: Hex | undefined;
  for (const [name, address] of Object.entries(LOCAL_ADDRESSES) as [HostContract, Address][]) {
    const artifact = hostArtifact(name);
    const implementation = await deployArtifact(deployer, artifact);
    proxyCode ??= await chain.reader.getCode({
      address: await deployContract(deployer, 'HostProxy', [implementation]),
    });
    await chain.provider.request({ method: 'hardhat_setCode', params: [address, proxyCode] });
    const slots: Record<Hex, Hex> = { [IMPLEMENTATION_SLOT]: implementation, [slotOf('Initializable')]: '0x01' };
    if (name === 'ACL') slots[slotOf('Ownable')] = deployer.wallet.account.address;
    for (const [slot, value] of Object.entries(slots))
      await chain.provider.request({ method: 'hardhat_setStorageAt', params: [address, slot, pad(value)] });
    const call = { address, abi: artifact.abi, functionName: 'initializeFromEmptyProxy', args: settings[name] };
    await confirm(deployer, await deployer.wallet.writeContract(call));
  }
}

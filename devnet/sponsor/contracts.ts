import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Address, concat, encodeDeployData, getContractAddress, type Hex, parseEther, zeroHash } from 'viem';
import { CREATE2_PROXY } from '../../lib/chain/contracts/blueprint';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { type Artifact, readArtifact } from '../../lib/deploy/builds';
import { confirm } from '../../lib/deploy/contract-deployer';
import type { LocalChain } from '../chain/local-chain';

/** This salt gives EntryPoint 0.8 its usual address. `Simple7702Account` gets its usual address with a zero salt. */
const ENTRY_POINT_SALT = '0x0a59dbff790c23c976a548690c27297883cc66b4c67024f9117b0238995e35e9';

const DEPOSIT = parseEther('9');

/**
 * Deploys whichever ERC-4337 contracts are missing, and tops up the paymaster's deposit. Returns the address of the
 * paymaster, which trusts signatures by `service`.
 */
export async function deploySponsor(chain: LocalChain, packages: string, service: Address): Promise<Address> {
  const deployer = await chain.createAccount();
  async function deployIfMissing(bytecode: Hex, salt: Hex = zeroHash): Promise<Address> {
    const address = getContractAddress({ opcode: 'CREATE2', from: CREATE2_PROXY, salt, bytecode });
    if (!(await chain.reader.getCode({ address })))
      await confirm(
        deployer,
        await deployer.wallet.sendTransaction({ to: CREATE2_PROXY, data: concat([salt, bytecode]) }),
      );
    return address;
  }
  const published = (name: string): Artifact =>
    JSON.parse(readFileSync(join(packages, `@account-abstraction/contracts/artifacts/${name}.json`), 'utf8'));

  await deployIfMissing(published('EntryPoint').bytecode, ENTRY_POINT_SALT);
  await deployIfMissing(published('Simple7702Account').bytecode);
  const paymaster = await deployIfMissing(
    encodeDeployData({ ...readArtifact('SigningPaymaster', deployer.host), args: [service] }),
  );
  const value =
    DEPOSIT - (await chain.reader.readContract({ ...ENTRY_POINT, functionName: 'balanceOf', args: [paymaster] }));
  if (value > 0n)
    await confirm(
      deployer,
      await deployer.wallet.writeContract({ ...ENTRY_POINT, functionName: 'depositTo', args: [paymaster], value }),
    );
  return paymaster;
}

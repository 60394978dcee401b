import { type Address, encodePacked, type Hex, keccak256 } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import type { Handle } from '../../lib/chain/hex';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';

/** The two keys that the TaskManager trusts. */
export interface Signers {
  verifier: Address;
  decryption: Address;
  /** Signs the hash of verified inputs. */
  signInputs(hash: Hex): Promise<Hex>;
  /** Signs the statement that a handle holds `value`. */
  signDecryption(handle: Handle, value: bigint): Promise<Hex>;
}

export function createSigners(keys: { verifier: Hex; decryption: Hex }): Signers {
  const verifier = privateKeyToAccount(keys.verifier);
  const decryption = privateKeyToAccount(keys.decryption);
  const chainId = BigInt(DEVNET_CHAIN_ID);
  const typeCode = (handle: Handle): number => FHE_TYPES[typeOfHandle(handle)].code;
  return {
    verifier: verifier.address,
    decryption: decryption.address,
    signInputs: (hash) => verifier.sign({ hash }),
    signDecryption(handle, value) {
      const layout = ['uint256', 'uint32', 'uint64', 'bytes32'] as const;
      return decryption.sign({ hash: keccak256(encodePacked(layout, [value, typeCode(handle), chainId, handle])) });
    },
  };
}

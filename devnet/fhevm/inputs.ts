import type { Hex } from 'viem';
import { concat, encodePacked, hexToBytes, keccak256, slice, stringToBytes, toHex } from 'viem';
import type { Handle } from '../../lib/chain/hex';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import { LOCAL_ADDRESSES } from '../../lib/fhe/fhevm/contracts';
import { FHE_TYPES } from '../../lib/fhe/handle';
import { type Evaluator, InputRefusedError, type NameInput, REFUSALS } from '../coprocessor/evaluator';
import { fieldsOf } from '../eip712';
import type { InputRequest } from '../host';
import { INPUT_DOMAIN, type Signers } from './signers';

const CHAIN_ID = BigInt(DEVNET_CHAIN_ID);

/** A handle has one byte for its index, and 255 there marks a computed value. */
const MAX_INPUTS = 255;

const types = {
  CiphertextVerification: fieldsOf(
    'bytes32[] ctHandles,address userAddress,address contractAddress,uint256 contractChainId,bytes extraData',
  ),
};

export interface SignedInputs {
  handles: Handle[];
  signatures: Hex[];
  extraData: Hex;
}

/** Returns a function that derives each input's handle. Zama's client derives them too, and refuses any that differ. */
function nameInputs(list: Uint8Array): NameInput {
  const listHash = keccak256(concat([stringToBytes('ZK-w_rct'), list]));
  return (index, type) => {
    if (index >= MAX_INPUTS) throw new InputRefusedError(REFUSALS.contents);
    const hash = keccak256(
      encodePacked(
        ['string', 'bytes32', 'uint8', 'address', 'uint256'],
        ['ZK-w_hdl', listHash, index, LOCAL_ADDRESSES.ACL, CHAIN_ID],
      ),
    );
    return encodePacked(
      ['bytes21', 'uint8', 'uint64', 'uint8', 'uint8'],
      [slice(hash, 0, 21), index, CHAIN_ID, FHE_TYPES[type].code, 0],
    );
  };
}

/** Verifies a proven list, and signs its handles as the coprocessor. */
export async function verifyInputs(
  evaluator: Evaluator,
  { coprocessor }: Signers,
  { list, account, contract }: InputRequest,
  extraData: Hex = '0x00',
): Promise<SignedInputs> {
  const metadata = encodePacked(
    ['address', 'address', 'address', 'uint256'],
    [contract, account, LOCAL_ADDRESSES.ACL, CHAIN_ID],
  );
  const handles = await evaluator.admit(list, hexToBytes(metadata), nameInputs(list));
  const message = {
    ctHandles: handles,
    userAddress: account,
    contractAddress: contract,
    contractChainId: CHAIN_ID,
    extraData,
  };
  const signature = await coprocessor.signTypedData({
    domain: INPUT_DOMAIN,
    types,
    primaryType: 'CiphertextVerification',
    message,
  });
  return { handles, signatures: [signature], extraData };
}

/** Packs signed inputs into the proof that the InputVerifier contract takes. */
export function inputProof({ handles, signatures, extraData }: SignedInputs): Hex {
  return concat([toHex(Uint8Array.of(handles.length, signatures.length)), ...handles, ...signatures, extraData]);
}

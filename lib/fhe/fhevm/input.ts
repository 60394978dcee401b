import { z } from 'zod';
import { t } from '../../base/translate';
import { bytes32Schema, hexSchema } from '../../chain/hex';
import { revertsWith } from '../../chain/node/failures';
import { INPUT_REFUSED } from '../errors';
import { typeOfHandle } from '../handle';
import type { FheClient } from '../host';

/** An `externalEuint32`, or an input of another type, with the proof that covers its whole batch. */
export const inputSchema = z.object({ handle: bytes32Schema, proof: hexSchema });

/** How the InputVerifier refuses an input that was signed for someone else, or by signers that it no longer has. */
const UNSIGNED_INPUT_ERRORS = [
  'InvalidSigner(address)',
  'SignaturesVerificationFailed()',
  'SignatureThresholdNotReached(uint256)',
  'InvalidChainId()',
];

const HCU_LIMIT_ERRORS = ['HCUTransactionLimitExceeded()', 'HCUTransactionDepthLimitExceeded()'];

export const argumentsOf: FheClient['argumentsOf'] = (given) => {
  const inputs = given.map((input) => inputSchema.parse(input));
  return [
    ...inputs.map(({ handle }) => ({ type: `externalE${typeOfHandle(handle)}`, value: handle })),
    { type: 'bytes', value: inputs[0]?.proof ?? '0x' },
  ];
};

export const isInputRefused: FheClient['isInputRefused'] = (error) => revertsWith(error, UNSIGNED_INPUT_ERRORS);

export const explainRefusal: FheClient['explainRefusal'] = (error) => {
  if (revertsWith(error, HCU_LIMIT_ERRORS))
    return t(
      "This step needs more FHE work (HCU) than the network allows a transaction. Nothing was sent. Play Relayed, or tell the network's operator.",
    );
  return isInputRefused(error) ? INPUT_REFUSED : undefined;
};

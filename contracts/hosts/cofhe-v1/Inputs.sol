// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {Host} from "@vendor/Host.sol";

/// @notice A 32-bit value that an account has encrypted, with the verifier's signature. It has the layout of CoFHE's
/// `InEuint32`.
// solhint-disable-next-line gas-struct-packing
struct Input32 {
    uint256 ctHash;
    uint8 securityZone;
    uint8 utype;
    bytes signature;
}

/// @title Inputs
/// @notice Verifies encrypted inputs on CoFHE 0.1.3.
library Inputs {
    /// @notice Verifies an input that `sender` encrypted, and returns its handle.
    function verify(Input32 calldata input, address sender) internal returns (bytes32) {
        Utils.expectUtype(input.utype, Utils.EUINT32_TFHE);
        EncryptedInput memory signed = EncryptedInput(input.ctHash, input.securityZone, input.utype, input.signature);
        return bytes32(Host.taskManager().verifyInput(signed, sender));
    }

    /// @notice Returns an id of the ciphertext, which is known before the input is admitted.
    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return bytes32(input.ctHash);
    }
}

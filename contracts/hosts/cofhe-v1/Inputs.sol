// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Impl} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {EncryptedInput, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";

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
/// @notice Admits encrypted inputs on CoFHE 0.1.3, where a game presents them to the FHE host itself.
library Inputs {
    bool internal constant PERMITS_NAME_GATE = false;

    function admit(Input32 calldata input, address /* gate */) internal returns (bytes32) {
        Utils.expectUtype(input.utype, Utils.EUINT32_TFHE);
        return Impl.verifyInput(EncryptedInput(input.ctHash, input.securityZone, input.utype, input.signature));
    }

    /// @notice Returns an id of the ciphertext, which is known before the input is admitted.
    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return bytes32(input.ctHash);
    }
}

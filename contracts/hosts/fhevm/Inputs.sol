// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FheType} from "@fhevm/solidity/lib/FheType.sol";
import {Host} from "@vendor/Host.sol";

/// @notice A 32-bit value that an account has encrypted: an `externalEuint32`, and the proof of its whole list.
struct Input32 {
    bytes32 handle;
    bytes proof;
}

/// @title Inputs
/// @notice Verifies encrypted inputs on fhEVM.
library Inputs {
    /// @notice Verifies an input that `sender` encrypted for this contract, and returns its handle.
    function verify(Input32 calldata input, address sender) internal returns (bytes32) {
        return Host.executor().verifyInput(input.handle, sender, input.proof, FheType.Uint32);
    }

    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return input.handle;
    }
}

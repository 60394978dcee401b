// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice A 32-bit value that an account has encrypted: an `externalEuint32`, and the proof of its whole list.
struct Input32 {
    bytes32 handle;
    bytes proof;
}

/// @title IGate
interface IGate {
    /// @notice Verifies one of `sender`'s inputs, and lets the caller use it until this transaction ends. Reverts if
    /// the input was used before, or if the caller is not part of the deployment.
    function admit(Input32 calldata input, address sender) external returns (bytes32 handle);
}

/// @title Inputs
/// @notice Admits encrypted inputs on fhEVM, where they reach a game through the deployment's gate.
library Inputs {
    bool internal constant PERMITS_NAME_GATE = true;

    function admit(Input32 calldata input, address gate) internal returns (bytes32) {
        return IGate(gate).admit(input, msg.sender);
    }

    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return input.handle;
    }
}

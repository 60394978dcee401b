// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice 32 bits that an account has encrypted: an `externalEuint32`, and the proof of its whole list.
struct Input32 {
    bytes32 handle;
    bytes proof;
}

/// @title IGate
interface IGate {
    /// @notice Lends one of `sender`'s inputs to the caller, once. For the deployment's games alone.
    function admit(Input32 calldata input, address sender) external returns (bytes32 handle);
}

/// @title Inputs
/// @notice How an input reaches a game on fhEVM: through the gate.
library Inputs {
    bool internal constant PERMITS_NAME_GATE = true;

    function admit(Input32 calldata input, address gate) internal returns (bytes32) {
        return IGate(gate).admit(input, msg.sender);
    }

    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return input.handle;
    }
}

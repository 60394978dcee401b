// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BatchedInput} from "contracts/hosts/cofhe-v2/interfaces/IBatchVerifier.sol";

/// @notice A 32-bit value that an account has encrypted. The FHE host verifies only whole batches, so each input
/// carries its batch and its index in that batch.
struct Input32 {
    BatchedInput[] batch;
    uint8 index;
    bytes signature;
}

/// @title IGate
interface IGate {
    /// @notice Verifies one of `sender`'s inputs, and lets the caller use it until this transaction ends. Reverts if
    /// the input was used before, or if the caller is not part of the deployment.
    function admit(Input32 calldata input, address sender) external returns (bytes32 handle);
}

/// @title Inputs
/// @notice Admits encrypted inputs on CoFHE 0.2 and 0.3, where they reach a game through the deployment's gate.
library Inputs {
    bool internal constant PERMITS_NAME_GATE = true;

    function admit(Input32 calldata input, address gate) internal returns (bytes32) {
        return IGate(gate).admit(input, msg.sender);
    }

    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return bytes32(input.batch[input.index].ctHash);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BatchedInput} from "contracts/hosts/cofhe-v2/interfaces/IBatchVerifier.sol";

/// @notice 32 bits that an account has encrypted. The host takes only a whole batch, so each input carries its own.
struct Input32 {
    BatchedInput[] batch;
    uint8 index;
    bytes signature;
}

/// @title IGate
interface IGate {
    /// @notice Lends one of `sender`'s inputs to the caller, once. For the deployment's games alone.
    function admit(Input32 calldata input, address sender) external returns (bytes32 handle);
}

/// @title Inputs
/// @notice How an input reaches a game on CoFHE 0.2 and 0.3: through the gate.
library Inputs {
    bool internal constant PERMITS_NAME_GATE = true;

    function admit(Input32 calldata input, address gate) internal returns (bytes32) {
        return IGate(gate).admit(input, msg.sender);
    }

    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return bytes32(input.batch[input.index].ctHash);
    }
}

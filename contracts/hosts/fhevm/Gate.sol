// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FheType} from "@fhevm/solidity/lib/FheType.sol";
import {IGate, Input32} from "@host/Inputs.sol";
import {Host} from "@vendor/Host.sol";
import {BoundGate} from "contracts/BoundGate.sol";

/// @title Gate
/// @notice The {BoundGate} for fhEVM, whose executor verifies each input.
abstract contract Gate is BoundGate, IGate {
    /// @inheritdoc IGate
    function admit(Input32 calldata input, address sender) external returns (bytes32 handle) {
        _spend(input.handle);
        handle = Host.executor().verifyInput(input.handle, sender, input.proof, FheType.Uint32);
        Host.allowTransient(handle, msg.sender);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32, Inputs} from "@host/Inputs.sol";

/// @title Gate
/// @notice CoFHE 0.1.3 ties no input to a contract, so its gate only has each one verified. Compare {BoundGate}.
abstract contract Gate {
    function _admit(Input32 calldata input, address sender) internal returns (bytes32) {
        return Inputs.verify(input, sender);
    }
}

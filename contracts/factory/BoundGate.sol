// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32, Inputs} from "@host/Inputs.sol";
import {Host} from "@vendor/Host.sol";
import {GameCallers} from "./GameCallers.sol";

/// @title BoundGate
/// @notice The one address of a deployment through which encrypted inputs enter, on an FHE host that ties each input to
/// a contract. Pads are proven before their game exists, so they are tied to the gate, which is the factory.
abstract contract BoundGate is GameCallers {
    /// @notice Whether an input has been used. The FHE host would accept it again, but a pad may hide only one guess.
    mapping(bytes32 id => bool) public isSpent;

    error InputSpent(bytes32 id);

    /// @notice Verifies one of `sender`'s inputs, and lets the caller use it until this transaction ends. Reverts if
    /// the input was used before, or if the caller is not one of the deployment's games.
    function admit(Input32 calldata input, address sender) external onlyGame returns (bytes32 handle) {
        handle = _admit(input, sender);
        Host.allowTransient(handle, msg.sender);
    }

    /// @dev Verifies one of `sender`'s inputs, and marks it as used. Reverts if it already was.
    function _admit(Input32 calldata input, address sender) internal returns (bytes32) {
        bytes32 id = Inputs.idOf(input);
        if (isSpent[id]) revert InputSpent(id);
        isSpent[id] = true;
        return Inputs.verify(input, sender);
    }
}

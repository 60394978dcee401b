// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32, Inputs} from "@host/Inputs.sol";

/// @title BoundGate
/// @notice The one address of a deployment through which encrypted inputs enter, on an FHE host that ties each input to
/// a contract. A word is proven before its game exists, so it is tied to the gate, which is the factory.
abstract contract BoundGate {
    /// @notice Whether an input has been used. The FHE host would accept it again, but a word may serve only one game.
    mapping(bytes32 id => bool) public isSpent;

    error InputSpent(bytes32 id);

    /// @dev Verifies one of `sender`'s inputs, and marks it as used. Reverts if it already was.
    function _admit(Input32 calldata input, address sender) internal returns (bytes32) {
        bytes32 id = Inputs.idOf(input);
        if (isSpent[id]) revert InputSpent(id);
        isSpent[id] = true;
        return Inputs.verify(input, sender);
    }
}

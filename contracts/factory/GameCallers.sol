// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title GameCallers
/// @notice Guards the methods that only a deployment's own games may call.
abstract contract GameCallers {
    error NotServed(address caller);

    modifier onlyGame() {
        if (!_serves(msg.sender)) revert NotServed(msg.sender);
        _;
    }

    /// @dev Whether `caller` is one of the deployment's own games.
    function _serves(address caller) internal view virtual returns (bool);
}

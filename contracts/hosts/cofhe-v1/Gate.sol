// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Gate
/// @notice The one address of a deployment through which inputs enter, on a host that ties each input or
/// permit to a contract. This host ties neither, so its gate has no methods.
abstract contract Gate {
    /// @dev Whether `caller` is one of the deployment's own games.
    function _serves(address caller) internal view virtual returns (bool);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Gate
/// @notice This host ties neither inputs nor permits to a contract, so its gate has no methods. See {BoundGate}.
abstract contract Gate {
    function _serves(address caller) internal view virtual returns (bool);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Gate
/// @notice CoFHE 0.1.3 ties neither inputs nor permits to a contract, so its gate has no methods. Compare {BoundGate}.
abstract contract Gate {
    function _serves(address caller) internal view virtual returns (bool);
}

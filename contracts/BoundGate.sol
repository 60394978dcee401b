// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title BoundGate
/// @notice The one address of a deployment through which encrypted inputs enter, on an FHE host that ties each input to
/// a contract. Pads are proven before their game exists, so they are tied to the gate, which is the factory. Permits
/// name the gate too.
abstract contract BoundGate {
    /// @notice Whether an input has been used. The FHE host would accept it again, but a pad may hide only one guess.
    mapping(bytes32 id => bool) public isSpent;

    error NotServed(address caller);
    error InputSpent(bytes32 id);

    /// @dev Marks an input as used. Reverts if it already was, or unless the caller is the gate or one of its games.
    function _spend(bytes32 id) internal {
        if (msg.sender != address(this) && !_serves(msg.sender)) revert NotServed(msg.sender);
        if (isSpent[id]) revert InputSpent(id);
        isSpent[id] = true;
    }

    /// @dev Whether `caller` is one of the deployment's own games.
    function _serves(address caller) internal view virtual returns (bool);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IPermitValidator} from "./interfaces/IPermitValidator.sol";

/// @title PermitRevoker
/// @notice Lets an issuer cancel permits that name this contract as their validator.
/// @dev A permit's `validatorId` is the issuer's current generation, followed by 32 random bits.
/// Revoking all starts a new generation, so it depends on no clock and on no list of what was signed.
/// The SDK keeps the id in a JavaScript number, which leaves 21 bits for the generation.
contract PermitRevoker is IPermitValidator {
    uint256 private constant SERIAL_BITS = 32;

    /// @notice How many times an issuer has revoked all permits.
    mapping(address issuer => uint256) public generation;

    mapping(address issuer => mapping(uint256 id => bool)) private _revoked;

    event PermitRevoked(address indexed issuer, uint256 id);
    event AllPermitsRevoked(address indexed issuer, uint256 generation);

    /// @notice Cancels the caller's permit with this `validatorId`, for good.
    function revoke(uint256 id) external {
        _revoked[msg.sender][id] = true;
        emit PermitRevoked(msg.sender, id);
    }

    /// @notice Cancels every permit that the caller has issued under this contract so far.
    function revokeAll() external {
        emit AllPermitsRevoked(msg.sender, ++generation[msg.sender]);
    }

    /// @notice Returns `disabled` for each of several permits of one issuer, in one call.
    function disabledAmong(address issuer, uint256[] calldata ids) external view returns (bool[] memory results) {
        results = new bool[](ids.length);
        for (uint256 i = 0; i < ids.length; ++i) {
            results[i] = disabled(issuer, ids[i]);
        }
    }

    /// @inheritdoc IPermitValidator
    function disabled(address issuer, uint256 id) public view returns (bool) {
        return id >> SERIAL_BITS < generation[issuer] || _revoked[issuer][id];
    }
}

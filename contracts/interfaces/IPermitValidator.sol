// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IPermitValidator
/// @notice What CoFHE's ACL asks of the contract that a permit names as its `validatorContract`.
interface IPermitValidator {
    /// @notice Whether the issuer's permits with this `validatorId` must be refused.
    function disabled(address issuer, uint256 id) external view returns (bool);
}

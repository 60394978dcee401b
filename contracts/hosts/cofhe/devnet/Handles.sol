// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FunctionId} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";

/// @title Handles
/// @notice Names ciphertexts as CoFHE does: 30 bytes of hash, a type byte and a security zone byte.
library Handles {
    /// @dev The type byte's top bit marks a trivial encryption.
    uint256 private constant TRIVIAL_FLAG = 0x8000;

    /// @notice Replaces the last two bytes of `hash` with a type and zone 0, the devnet's only one.
    function tag(uint256 hash, uint8 utype) internal pure returns (uint256) {
        return (hash & ~uint256(0xffff)) | (uint256(utype) << 8);
    }

    /// @notice The handle of a task's result, which depends on nothing but the computation.
    function ofTask(
        FunctionId operation,
        uint256[] calldata operands,
        uint256[] calldata plain,
        uint8 utype
    ) internal pure returns (uint256) {
        bytes memory computation = operation == FunctionId.square
            ? abi.encodePacked(operands, operands, FunctionId.mul)
            : abi.encodePacked(operands, plain, operation);
        uint256 handle = tag(uint256(keccak256(computation)), utype);
        return operation == FunctionId.trivialEncrypt ? handle | TRIVIAL_FLAG : handle;
    }

    /// @notice The encrypted type that a handle names.
    function typeOf(uint256 handle) internal pure returns (uint8) {
        return uint8(handle >> 8) & 0x7f;
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint8, euint16, euint32, euint64, euint128} from "@fhenixprotocol/cofhe-contracts/FHE.sol";

/// @title Constant
/// @notice Encrypts a public number so that any contract may use it as an operand, for good.
/// @dev CoFHE has no plaintext operands, and encrypting one is a task. Storing the handle pays once.
library Constant {
    function u8(uint256 value) internal returns (euint8 handle) {
        handle = FHE.asEuint8(value);
        FHE.allowPublic(handle);
    }

    function u16(uint256 value) internal returns (euint16 handle) {
        handle = FHE.asEuint16(value);
        FHE.allowPublic(handle);
    }

    function u32(uint256 value) internal returns (euint32 handle) {
        handle = FHE.asEuint32(value);
        FHE.allowPublic(handle);
    }

    function u64(uint256 value) internal returns (euint64 handle) {
        handle = FHE.asEuint64(value);
        FHE.allowPublic(handle);
    }

    function u128(uint256 value) internal returns (euint128 handle) {
        handle = FHE.asEuint128(value);
        FHE.allowPublic(handle);
    }
}

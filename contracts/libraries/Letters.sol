// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev A board has this many rows.
uint256 constant MAX_GUESSES = 6;

/// @title Letters
/// @notice Defines how a word is packed into 25 bits: as five 5-bit lanes, first letter lowest, with A as 0.
library Letters {
    uint256 internal constant COUNT = 5;
    uint256 internal constant LANE_WIDTH = 5;

    /// @notice The lowest bit of each lane.
    uint256 internal constant ONES = 1 | (1 << 5) | (1 << 10) | (1 << 15) | (1 << 20);
    uint256 internal constant WORD_BITS = 31 * ONES;
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev A board has this many rows.
uint256 constant MAX_GUESSES = 6;

/// @title Letters
/// @notice Defines how a word, and the colours of a guess, are packed into 25 bits.
/// @dev A word is five 5-bit lanes, first letter lowest, with A as 0. Colours use the same lanes:
/// 0 is absent, 1 present and 2 correct.
library Letters {
    uint256 internal constant COUNT = 5;
    uint256 internal constant LANE_WIDTH = 5;

    /// @notice The lowest bit of each lane.
    uint256 internal constant ONES = 1 | (1 << 5) | (1 << 10) | (1 << 15) | (1 << 20);
    uint256 internal constant WORD_BITS = 31 * ONES;

    /// @notice The colours of a winning guess.
    uint32 internal constant ALL_CORRECT = uint32(2 * ONES);
}

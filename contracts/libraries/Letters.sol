// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {const32, euint32} from "./Fhe.sol";

/// @title Letters
/// @notice How words and colours are written.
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

    /// @notice Takes the pad off a word, and drops every bit above its five letters.
    /// @dev A stray bit would spill into other lanes, and let one guess ask more than five questions.
    /// @param wordBits `WORD_BITS`, as an operand.
    function unpad(euint32 pad, uint32 padded, const32 wordBits) internal returns (euint32) {
        return pad.xor(padded).and(wordBits);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Letters} from "./Letters.sol";

/// @title Queries
/// @notice Defines the query that a player sends for a guess, and the result that comes back.
/// @dev A query is the packed word, and a threshold for each letter: 3, plus how often the guess has used that letter
/// before. The player can count that in the clear, which saves a scorer from comparing the guess with itself.
///
/// A result has two flags for each position, and no other bit. One says that the letter is not in its right place. The
/// other says that it was not found, because the word has no copy of it to spare. Scorers may differ in which copy of
/// a repeated letter they call found, but never in how many. The client paints the colours from those counts.
library Queries {
    /// @notice The bit at which the first letter's threshold starts. Like the flags below, the others follow in lanes.
    uint256 internal constant FIRST_THRESHOLD = 29;
    uint256 internal constant THRESHOLD_BITS = (7 * Letters.ONES) << FIRST_THRESHOLD;
    uint256 internal constant BASE_THRESHOLD = 3;

    uint256 internal constant FIRST_MISPLACED = 4;
    uint256 internal constant FIRST_NOT_FOUND = 107;
    uint256 internal constant RESULT_BITS = (Letters.ONES << FIRST_MISPLACED) | (Letters.ONES << FIRST_NOT_FOUND);

    /// @notice The result of a winning guess.
    uint128 internal constant WIN = 0;

    /// @notice Stands for the letters of a query whose thresholds are false. No dictionary has it.
    uint32 internal constant NO_WORD = uint32(Letters.WORD_BITS);

    /// @notice Returns the word of a decrypted query, or `NO_WORD` unless its thresholds are the ones of that word.
    function wordOf(uint256 query) internal pure returns (uint32) {
        uint256[32] memory uses;
        uint256 thresholds = 0;
        for (uint256 lane = 0; lane < Letters.COUNT * Letters.LANE_WIDTH; lane += Letters.LANE_WIDTH) {
            uint256 letter = (query >> lane) & 31;
            thresholds |= (BASE_THRESHOLD + uses[letter]) << lane;
            ++uses[letter];
        }
        return query & THRESHOLD_BITS == thresholds << FIRST_THRESHOLD ? uint32(query & Letters.WORD_BITS) : NO_WORD;
    }
}

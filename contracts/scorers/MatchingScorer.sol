// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const8, const32, ebool, euint8, euint32} from "../libraries/Fhe.sol";
import {Letters} from "../libraries/Letters.sol";
import {LetterScorer} from "./LetterScorer.sol";

/// @title MatchingScorer
/// @notice The scorer that takes the least time to compute, at several times the gas of {PackedScorer}.
/// @dev It pairs letters of the guess with equal letters of the word, as a person would: the correct ones first, and
/// then the rest from left to right. A letter that is paired in the second pass is present.
///
/// Each letter becomes an 8-bit tile, with the letter in bits 1 to 5 and a mark in bit 0 once it is paired. So one `eq`
/// asks both whether two letters match and whether both are unpaired. The `eq` also holds for two marked tiles, but
/// marking those again changes nothing. TFHE computes on blocks of two bits, so the mark costs nothing: it fits in the
/// three blocks that a five-bit letter needs anyway.
contract MatchingScorer is LetterScorer {
    uint256 private constant LAST = Letters.COUNT - 1;

    const8 private immutable _one = Fhe.constant8(1);
    const8 private immutable _letterBits = Fhe.constant8(62);
    const8 private immutable _tileBits = Fhe.constant8(63);

    /// @dev For each position, the even bit at or just below the start of its lane.
    const32[5] private _blockStarts;
    mapping(address game => euint8[5]) private _words;

    constructor() {
        for (uint256 i = 1; i < Letters.COUNT; ++i) {
            _blockStarts[i] = Fhe.constant32(i * Letters.LANE_WIDTH - (i % 2));
        }
    }

    function _keepWord(euint32 word) internal virtual override {
        euint8[5] memory tiles = _tiles(word);
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            tiles[i].keep();
        }
        _words[msg.sender] = tiles;
    }

    function _compare(euint32 letters) internal override returns (ebool[5] memory isCorrect, euint8[5] memory found) {
        euint8[5] memory guess = _tiles(letters);
        euint8[5] memory word = _words[msg.sender];
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            isCorrect[i] = _pair(guess, i, word, i);
        }
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            for (uint256 j = 0; j < Letters.COUNT; ++j) {
                if (j != i) _pair(guess, i, word, j);
            }
        }
        found = guess;
    }

    /// @dev Marks tile `i` of the guess and tile `j` of the word, if they are equal. To save a task, the word's tile is
    /// left unmarked when nothing will be compared with it again.
    function _pair(euint8[5] memory guess, uint256 i, euint8[5] memory word, uint256 j) private returns (ebool equal) {
        equal = guess[i].eq(word[j]);
        euint8 mark = Fhe.asEuint8(equal);
        guess[i] = guess[i].or(mark);
        bool isLastComparison = i != j && i == (j == LAST ? LAST - 1 : LAST);
        if (!isLastComparison) word[j] = word[j].or(mark);
    }

    /// @dev Splits a word into unmarked tiles. It shifts by even amounts, which is quick because that only moves
    /// blocks. The second and fourth letters then start at bit 1, as a tile needs, and the others are moved up a bit.
    function _tiles(euint32 word) private returns (euint8[5] memory tiles) {
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            euint8 bits = Fhe.asEuint8(i == 0 ? word : word.shr(_blockStarts[i]));
            tiles[i] = i % 2 == 0 ? bits.shl(_one).and(_tileBits) : bits.and(_letterBits);
        }
    }
}

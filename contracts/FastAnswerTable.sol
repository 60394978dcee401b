// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const16, const64, const128, euint16, euint32, euint64, euint128} from "@host/Fhe.sol";
import {AnswerTable} from "./AnswerTable.sol";
import {Draw} from "./libraries/Draw.sol";

/// @title FastAnswerTable
/// @notice The draw that is computed soonest. For a few more tasks it avoids the two slowest of
/// {AnswerTable}: a 64-bit remainder, and a 128-bit shift by a secret amount.
contract FastAnswerTable is AnswerTable {
    const64 private immutable _randomWidth = Fhe.constant64(32);
    const16 private immutable _zero = Fhe.constant16(0);
    const16 private immutable _one = Fhe.constant16(1);
    const16 private immutable _two = Fhe.constant16(2);
    const16 private immutable _lastLane = Fhe.constant16(4);
    const64 private immutable _oneWord = Fhe.constant64(Draw.WORD_WIDTH);
    const128 private immutable _twoWords = Fhe.constant128(2 * Draw.WORD_WIDTH);
    const128 private immutable _fourWords = Fhe.constant128(4 * Draw.WORD_WIDTH);

    constructor(uint16 wordCount_) AnswerTable(wordCount_) {}

    /// @dev Scales a 32-bit fraction to the list. Of 2,048 words, none is favoured by more than one part in 2^21.
    function _randomIndex() internal override returns (euint16) {
        return Fhe.random32().asEuint64().mul(_table.wordCount).shr(_randomWidth).asEuint16();
    }

    /// @dev Narrows the leaf by one bit of `lane` at a time.
    function _wordIn(euint128 leaf, euint16 lane) internal override returns (euint32) {
        euint64 pair = Fhe.select(lane.and(_two).ne(_zero), Fhe.asEuint64(leaf.shr(_twoWords)), Fhe.asEuint64(leaf));
        euint32 word = Fhe.select(lane.and(_one).ne(_zero), Fhe.asEuint32(pair.shr(_oneWord)), Fhe.asEuint32(pair));
        return Fhe.select(lane.eq(_lastLane), Fhe.asEuint32(leaf.shr(_fourWords)), word);
    }
}

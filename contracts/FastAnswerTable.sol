// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint16, euint32, euint64, euint128} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {AnswerTable} from "./AnswerTable.sol";
import {Constant} from "./libraries/Constant.sol";
import {Draw} from "./libraries/Draw.sol";

/// @title FastAnswerTable
/// @notice The draw that is computed soonest. For a few more tasks it avoids the two slowest of
/// {AnswerTable}: a 64-bit remainder, and a 128-bit shift by a secret amount.
contract FastAnswerTable is AnswerTable {
    euint64 private immutable _randomWidth = Constant.u64(32);
    euint16 private immutable _one = Constant.u16(1);
    euint16 private immutable _two = Constant.u16(2);
    euint16 private immutable _lastLane = Constant.u16(4);
    euint64 private immutable _oneWord = Constant.u64(Draw.WORD_WIDTH);
    euint128 private immutable _twoWords = Constant.u128(2 * Draw.WORD_WIDTH);
    euint128 private immutable _fourWords = Constant.u128(4 * Draw.WORD_WIDTH);

    constructor(uint16 wordCount_) AnswerTable(wordCount_) {}

    /// @dev Scales a 32-bit fraction to the list. Of 2,048 words, none is favoured by more than one part in 2^21.
    function _randomIndex() internal override returns (euint16) {
        return FHE.asEuint16(FHE.mul(FHE.asEuint64(FHE.randomEuint32()), _table.wordCount).shr(_randomWidth));
    }

    /// @dev Narrows the leaf by one bit of `lane` at a time.
    function _wordIn(euint128 leaf, euint16 lane) internal override returns (euint32) {
        euint64 pair = FHE.select(FHE.asEbool(lane.and(_two)), FHE.asEuint64(leaf.shr(_twoWords)), FHE.asEuint64(leaf));
        euint32 word = FHE.select(FHE.asEbool(lane.and(_one)), FHE.asEuint32(pair.shr(_oneWord)), FHE.asEuint32(pair));
        return FHE.select(lane.eq(_lastLane), FHE.asEuint32(leaf.shr(_fourWords)), word);
    }
}

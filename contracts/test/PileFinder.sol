// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {const64, euint16, euint64, euint128} from "../libraries/Fhe.sol";
import {AnswerList} from "../table/AnswerList.sol";
import {Decks} from "../table/Decks.sol";

/// @title PileFinder
/// @notice For tests: says which pile a table would deal again for each index. It cannot draw.
contract PileFinder is Decks {
    constructor(uint16 count, Format[] memory formats) AnswerList(count, formats, address(0)) {}

    function pilesByIndex(uint16 from, uint16 to) external view returns (uint8[] memory piles) {
        piles = new uint8[](to - from);
        for (uint16 index = from; index < to; ++index) piles[index - from] = uint8(_pileOf(index));
    }

    function _randomBelow(const64) internal pure override returns (euint64) {
        return euint64.wrap(0);
    }

    function _shiftOut(euint128, euint16) internal pure override returns (euint64) {
        return euint64.wrap(0);
    }
}

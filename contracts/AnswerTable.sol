// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const64, euint16, euint64, euint128} from "./libraries/Fhe.sol";
import {AnswerList} from "./table/AnswerList.sol";
import {Decks} from "./table/Decks.sol";

/// @title AnswerTable
/// @notice The {IAnswerTable} that draws in the fewest FHE tasks, and so for the least gas.
contract AnswerTable is Decks {
    constructor(uint16 count, Format[] memory formats, address loader_) AnswerList(count, formats, loader_) {}

    /// @dev Taking the remainder of 64 random bits favours no word by more than one part in 2^48.
    function _randomBelow(const64 bound) internal override returns (euint64) {
        return Fhe.random64().rem(bound);
    }

    function _shiftOut(euint128 leaf, euint16 offsetAt) internal override returns (euint64) {
        return leaf.shr(offsetAt.asEuint128()).asEuint64();
    }
}

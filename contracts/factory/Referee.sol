// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {Fhe, const32, euint8, euint32} from "../libraries/Fhe.sol";
import {Letters, MAX_GUESSES} from "../libraries/Letters.sol";
import {RowKeeper} from "./RowKeeper.sol";

/// @title Referee
/// @notice The part of {FHEordleFactory} that finds out how a racer did, without their help and without opening a row.
abstract contract Referee is RowKeeper, IFHEordleFactory {
    const32 private immutable _allCorrect = Fhe.constant32(Letters.ALL_CORRECT);
    /// @dev Each number of guesses as a ciphertext, since `select` takes no constant.
    euint8[MAX_GUESSES + 1] private _counts;

    constructor() {
        for (uint256 count = 0; count < _counts.length; ++count) {
            _counts[count] = Fhe.public8(count);
        }
    }

    /// @inheritdoc IFHEordleFactory
    function publishResult(euint32[] calldata colours) external onlyGame returns (euint8 guesses) {
        guesses = _counts[0];
        // The rows are taken from last to first, so that the earliest winning row has the last word.
        for (uint256 count = colours.length; count > 0; --count) {
            guesses = colours[count - 1].eq(_allCorrect).select(_counts[count], guesses);
        }
        guesses.publish();
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {Fhe, const128, euint8, euint128} from "../libraries/Fhe.sol";
import {MAX_GUESSES} from "../libraries/Letters.sol";
import {Queries} from "../libraries/Queries.sol";
import {RowKeeper} from "./RowKeeper.sol";

/// @title Referee
/// @notice The part of {FHEordleFactory} that finds out how a racer did, without their help and without opening a row.
abstract contract Referee is RowKeeper, IFHEordleFactory {
    const128 private immutable _win = Fhe.constant128(Queries.WIN);
    /// @dev Each number of guesses as a ciphertext, since `select` takes no constant.
    euint8[MAX_GUESSES + 1] private _counts;

    constructor() {
        for (uint256 count = 0; count < _counts.length; ++count) {
            _counts[count] = Fhe.public8(count);
        }
    }

    /// @inheritdoc IFHEordleFactory
    function publishResult(euint128[] calldata results) external onlyGame returns (euint8 guesses) {
        guesses = _counts[0];
        // The rows are taken from last to first, so that the earliest winning row has the last word.
        for (uint256 count = results.length; count > 0; --count) {
            guesses = results[count - 1].eq(_win).select(_counts[count], guesses);
        }
        guesses.publish();
    }
}

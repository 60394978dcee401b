// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const128, ebool, euint8, euint32, euint128} from "../libraries/Fhe.sol";
import {Letters} from "../libraries/Letters.sol";
import {Queries} from "../libraries/Queries.sol";
import {Scorer} from "./Scorer.sol";

/// @title LetterScorer
/// @notice The base of a scorer that works one letter at a time, and so needs no thresholds. It takes the pad off the
/// letters, and packs the flags of the result.
abstract contract LetterScorer is Scorer {
    const128 private immutable _resultBits = Fhe.constant128(Queries.RESULT_BITS);

    /// @dev For each position, the bits of its two flags.
    const128[5] private _misplacedAt;
    const128[5] private _notFoundAt;

    constructor() {
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            _misplacedAt[i] = Fhe.constant128(Queries.FIRST_MISPLACED + i * Letters.LANE_WIDTH);
            _notFoundAt[i] = Fhe.constant128(Queries.FIRST_NOT_FOUND + i * Letters.LANE_WIDTH);
        }
    }

    function _score(euint128 pad, uint64 paddedGuess) internal override returns (euint128 flags) {
        (ebool[5] memory isCorrect, euint8[5] memory found) = _compare(Fhe.asEuint32(pad).xor(uint32(paddedGuess)));
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            euint128 correctFlag = Fhe.asEuint128(isCorrect[i]).shl(_misplacedAt[i]);
            euint128 both = correctFlag.or(Fhe.asEuint128(found[i]).shl(_notFoundAt[i]));
            flags = i == 0 ? both : flags.or(both);
        }
        return flags.xor(_resultBits);
    }

    /// @dev Says of each letter whether it is correct and, as 1 or 0, whether it is correct or present. The bits above
    /// the five letters are not zero, and must be ignored.
    function _compare(euint32 letters) internal virtual returns (ebool[5] memory isCorrect, euint8[5] memory found);
}

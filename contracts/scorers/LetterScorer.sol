// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const8, const128, ebool, euint8, euint32, euint128} from "../libraries/Fhe.sol";
import {Letters} from "../libraries/Letters.sol";
import {Queries} from "../libraries/Queries.sol";
import {Scorer} from "./Scorer.sol";

/// @title LetterScorer
/// @notice The base of a scorer that works one letter at a time, and so needs no thresholds. It takes the pad off the
/// letters, and packs the flags of the result.
/// @dev TFHE computes on blocks of two bits. Flipping both bits of a block, moving whole blocks and joining values that
/// share no block take no bootstrap, so the packing is made of those steps where it can be.
abstract contract LetterScorer is Scorer {
    const8 private immutable _lowestBlock = Fhe.constant8(3);
    const8 private immutable _lowestBit = Fhe.constant8(1);
    euint128 private immutable _noFlag = Fhe.public128(0);

    /// @dev For each position, its flag for a misplaced letter, and the bit of its flag for one that is not found.
    euint128[5] private _misplacedFlags;
    const128[5] private _notFoundAt;

    constructor() {
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            _misplacedFlags[i] = Fhe.public128(1 << (Queries.FIRST_MISPLACED + i * Letters.LANE_WIDTH));
            _notFoundAt[i] = Fhe.constant128(Queries.FIRST_NOT_FOUND + i * Letters.LANE_WIDTH);
        }
    }

    function _score(euint128 pad, uint64 paddedGuess) internal override returns (euint128 flags) {
        euint32 letters = Fhe.asEuint32(pad).xor(uint32(paddedGuess & Letters.WORD_BITS));
        (ebool[5] memory isCorrect, euint8[5] memory found) = _compare(letters);
        for (uint256 i = 0; i < Letters.COUNT; ++i) {
            euint128 misplaced = isCorrect[i].select(_noFlag, _misplacedFlags[i]);
            euint128 notFound = Fhe.asEuint128(found[i].xor(_lowestBlock).and(_lowestBit)).shl(_notFoundAt[i]);
            flags = i == 0 ? misplaced.or(notFound) : flags.or(misplaced.or(notFound));
        }
    }

    /// @dev Says of each letter whether it is correct and, in the lowest bit of `found`, whether it is correct or
    /// present. The bits above the five letters are not zero, and must be ignored.
    function _compare(euint32 letters) internal virtual returns (ebool[5] memory isCorrect, euint8[5] memory found);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const16, const64, const128, ebool, euint16, euint64, euint128} from "./libraries/Fhe.sol";
import {AnswerList} from "./table/AnswerList.sol";
import {Decks} from "./table/Decks.sol";

/// @title FastAnswerTable
/// @notice The {IAnswerTable} whose draw takes the least time to compute. For a few more tasks, it avoids the two
/// slowest operations of {AnswerTable}: a 64-bit remainder, and a 128-bit shift by a secret amount.
contract FastAnswerTable is Decks {
    const64 private immutable _halfWidth = Fhe.constant64(32);
    const16 private immutable _bit64 = Fhe.constant16(64);
    const16 private immutable _bit32 = Fhe.constant16(32);
    const16 private immutable _lowBits = Fhe.constant16(31);
    const128 private immutable _halfLeaf = Fhe.constant128(64);
    const128 private immutable _quarterLeaf = Fhe.constant128(32);

    constructor(uint16 count, Format[] memory formats, address loader_) AnswerList(count, formats, loader_) {}

    /// @dev Multiplies `bound` by a random 32-bit fraction. Among 2,048 words, that favours none by more than one part
    /// in 2^21.
    function _randomBelow(const64 bound) internal override returns (euint64) {
        return Fhe.random32().asEuint64().mul(bound).shr(_halfWidth);
    }

    /// @dev A shift by a public amount is quick, since it only moves the ciphertext's two-bit blocks. So two `select`s
    /// apply the 64 and the 32 of the amount, and what is left is a secret shift of 64 bits, not 128.
    function _shiftOut(euint128 leaf, euint16 offsetAt) internal override returns (euint64) {
        euint128 half = _hasBit(offsetAt, _bit64).select(leaf.shr(_halfLeaf), leaf);
        euint64 quarter = _hasBit(offsetAt, _bit32).select(half.shr(_quarterLeaf).asEuint64(), half.asEuint64());
        return quarter.shr(offsetAt.and(_lowBits).asEuint64());
    }

    function _hasBit(euint16 value, const16 bit) private returns (ebool) {
        return value.and(bit).eq(bit);
    }
}

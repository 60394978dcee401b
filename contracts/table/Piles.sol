// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Lookup} from "@vendor/Lookup.sol";
import {Fhe, const16, const64, ebool, euint16, euint32, euint64, euint128} from "../libraries/Fhe.sol";
import {AnswerList} from "./AnswerList.sol";
import {Draw} from "./Draw.sol";

/// @title Piles
/// @notice Cuts the list into piles, and draws a card from one pile. That takes a tenth of a plain draw's tasks.
/// @dev Pile 2b holds the words of bucket b whose indexes are even, and pile 2b + 1 holds the odd ones. So a pile is
/// every other leaf of its bucket, and its word n is in its leaf n % 8, lane n / 8.
///
/// A card is a secret word in the top 25 bits of a `euint64`, with the word's index in the low 16. The bits between
/// them may hold part of the same word, and are never read.
abstract contract Piles is AnswerList {
    using Draw for Draw.Table;
    using Lookup for Lookup.Leaves;

    /// @dev The operands for drawing from a bucket's two piles. `copies` is unset if the bucket has no rotation.
    struct Operands {
        const64[2] sizes;
        const64[2] firstIndexes;
        const16 width;
        const64 copies;
    }

    uint256 private constant WORD_AT = 64 - Draw.WORD_WIDTH;
    uint256 private constant LEAF_BITS = 3;
    uint256 private constant LEAVES_PER_PILE = 1 << LEAF_BITS;

    const64 private immutable _one = Fhe.constant64(1);
    const16 private immutable _leafBits = Fhe.constant16(LEAF_BITS);
    const16 private immutable _topBit = Fhe.constant16(127);
    const64 private immutable _wordAt = Fhe.constant64(WORD_AT);

    mapping(uint256 bucket => Operands) private _operands;

    function _addBucket(uint256 bucket) internal override {
        super._addBucket(bucket);
        Operands storage operands = _operands[bucket];
        for (uint256 parity = 0; parity < 2; ++parity) {
            operands.sizes[parity] = Fhe.constant64(_pileSize(2 * bucket + parity));
            operands.firstIndexes[parity] = Fhe.constant64(_bounds[bucket] + parity);
        }
        Format memory format = _formats[bucket];
        operands.width = Fhe.constant16(format.width);
        if (format.rotation == 0) return;
        // Two copies of a value side by side, moved up by its rotation, leave the word in the card's top bits.
        uint256 upperCopy = 1 << (WORD_AT + format.rotation);
        operands.copies = Fhe.constant64(upperCopy | (upperCopy >> Draw.WORD_WIDTH));
    }

    /// @dev Returns a card that holds each of the pile's words with the same chance.
    function _drawCard(uint256 pile) internal returns (euint64) {
        uint256 bucket = pile / 2;
        Operands storage operands = _operands[bucket];
        euint64 wideNumber = _randomBelow(operands.sizes[pile % 2]);
        euint16 number = wideNumber.asEuint16();
        euint128 leaf = _findLeaf(pile, number);

        // A lane's offset starts at bit `127 - lane * width`. Taking a smaller number from 127 is the same as an XOR.
        euint16 offsetAt = number.shr(_leafBits).mul(operands.width).xor(_topBit);
        euint64 offset = _shiftOut(leaf, offsetAt).and(_table.buckets[bucket].format);
        euint64 value = leaf.asEuint64().add(offset);
        // A rotation is by at least one letter, so the lower copy leaves the index's bits clear.
        euint64 word = _formats[bucket].rotation == 0
            ? value.shl(_wordAt)
            : value.and(_table.wordBits).copyTo(operands.copies);
        return word.or(wideNumber.shl(_one).add(operands.firstIndexes[pile % 2]));
    }

    function _readCard(euint64 card) internal returns (euint16 index, euint32 word) {
        return (card.asEuint16(), card.shr(_wordAt).asEuint32());
    }

    /// @dev A last bucket with one word has no odd pile.
    function _countPiles() internal view returns (uint256 count) {
        count = 2 * _formats.length;
        if (_pileSize(count - 1) == 0) --count;
    }

    function _pileSize(uint256 pile) internal view returns (uint256) {
        uint256 bucketSize = _bounds[pile / 2 + 1] - _bounds[pile / 2];
        return (bucketSize + 1 - (pile % 2)) / 2;
    }

    /// @dev Returns the pile that holds the word at `index`, which must be in the list.
    function _pileOf(uint16 index) internal view returns (uint256) {
        uint256 bucket = 0;
        while (index >= _bounds[bucket + 1]) ++bucket;
        return 2 * bucket + (index % 2);
    }

    /// @dev Selects the leaf that holds a pile's word `number`. Each of the number's low bits halves the candidates.
    function _findLeaf(uint256 pile, euint16 number) private returns (euint128) {
        euint128[] memory leaves = new euint128[](Math.min(_pileSize(pile), LEAVES_PER_PILE));
        for (uint256 i = 0; i < leaves.length; ++i) {
            leaves[i] = euint128.wrap(_table.buckets[pile / 2].leaves.get(2 * i + (pile % 2)));
        }
        for (uint256 bit = 0; 1 << bit < leaves.length; ++bit) {
            ebool isSet = _table.hasBit(number, bit);
            for (uint256 i = 0; i + (1 << bit) < leaves.length; i += 2 << bit) {
                leaves[i] = isSet.select(leaves[i + (1 << bit)], leaves[i]);
            }
        }
        return leaves[0];
    }
}

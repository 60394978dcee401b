// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const16, const32, const64, ebool, euint16, euint32, euint128} from "@host/Fhe.sol";

/// @title Draw
/// @notice Picks a word from a public list at an encrypted index, in one transaction.
/// @dev A lookup that hides its index must touch the whole list. Five words share each leaf, and a
/// tree of `select`s over the leaves costs one task for each, so the list costs a task per five words.
///
/// Words that follow each other go in the same lane of leaves that follow each other. In a sorted
/// list they start alike, and an evaluator need not compute the bits on which a `select`'s sides agree.
library Draw {
    uint256 internal constant WORDS_PER_LEAF = 5;
    uint256 internal constant WORD_WIDTH = 25;

    /// @notice A word list and the operands that walk it.
    struct Table {
        euint128[] leaves;
        /// @dev One power of two for each level of the tree.
        const16[] levelBits;
        const64 wordCount;
        const16 leafCount;
        const16 wordWidth;
        const32 wordBits;
    }

    /// @notice How many leaves hold `wordCount` words.
    function leafCount(uint256 wordCount) internal pure returns (uint256) {
        return (wordCount + WORDS_PER_LEAF - 1) / WORDS_PER_LEAF;
    }

    /// @notice Encrypts the operands for a list of `wordCount` words.
    function initialize(Table storage table, uint16 wordCount) internal {
        table.wordCount = Fhe.constant64(wordCount);
        table.leafCount = Fhe.constant16(leafCount(wordCount));
        table.wordWidth = Fhe.constant16(WORD_WIDTH);
        table.wordBits = Fhe.constant32((1 << WORD_WIDTH) - 1);
        for (uint256 bit = 1; bit < leafCount(wordCount); bit <<= 1) {
            table.levelBits.push(Fhe.constant16(bit));
        }
    }

    /// @notice Appends five words, packed with the first one lowest.
    function addLeaf(Table storage table, uint128 leaf) internal {
        table.leaves.push(Fhe.asEuint128(Fhe.constant128(leaf)));
    }

    /// @notice An encrypted index into the list.
    /// @dev Reducing 64 random bits favours no word by more than one part in 2^48.
    function randomIndex(Table storage table) internal returns (euint16) {
        return Fhe.random64().rem(table.wordCount).asEuint16();
    }

    /// @notice The leaf that holds the word at `index`, which must be within the list, and the word's lane in it.
    function find(Table storage table, euint16 index) internal returns (euint128 leaf, euint16 lane) {
        return (_leafAt(table, index.rem(table.leafCount)), index.div(table.leafCount));
    }

    /// @notice A leaf's word in `lane`, by one shift. The bits above it are left dirty.
    function shiftOut(Table storage table, euint128 leaf, euint16 lane) internal returns (euint32) {
        return Fhe.asEuint32(leaf.shr(Fhe.asEuint128(lane.mul(table.wordWidth))));
    }

    function _leafAt(Table storage table, euint16 position) private returns (euint128) {
        euint128[] memory nodes = table.leaves;
        uint256 width = nodes.length;
        for (uint256 level = 0; width > 1; ++level) {
            const16 bit = table.levelBits[level];
            ebool isOdd = position.and(bit).eq(bit);
            for (uint256 even = 0; even < width; even += 2) {
                // A last node with no sibling moves up as it is: no index in the list points past it.
                nodes[even / 2] = even + 1 < width ? Fhe.select(isOdd, nodes[even + 1], nodes[even]) : nodes[even];
            }
            width = (width + 1) / 2;
        }
        return nodes[0];
    }
}

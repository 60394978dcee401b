// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Lookup} from "@vendor/Lookup.sol";
import {Fhe, const16, const32, const64, ebool, euint16, euint32, euint64, euint128} from "../libraries/Fhe.sol";

/// @title Draw
/// @notice Reads the word at an encrypted index of a public list.
/// @dev The list is stored in 128-bit numbers called leaves. A lookup that hides its index must touch every leaf that
/// the word could be in, at one FHE task each. So each leaf packs several words, and the leaves are grouped into
/// buckets that can be searched separately.
///
/// A leaf's low 25 bits are a base value. From bit 126 down come offsets from that base, all of one width. Each value
/// in a leaf is called a lane: lane 0 is the base itself, and lane n is the base plus the nth offset. A lane's value is
/// a word with some of its low bits rotated to the top, so that words which end or start alike can lie close together
/// and need only short offsets.
///
/// A bucket is 16 leaves with one width and one rotation. Its word n is in leaf n % 16, lane n / 16.
///
/// To read a word, `searchOn` selects its leaf, `offsetAt` locates its offset, the caller shifts that offset down, and
/// `wordOf` adds the base and undoes the rotation.
library Draw {
    using Lookup for Lookup.Leaves;

    uint256 internal constant LEAVES_PER_BUCKET = 16;
    uint256 internal constant WORD_WIDTH = 25;

    uint256 private constant LEVELS = 4;
    uint256 private constant OFFSET_BITS = 102;

    /// @dev The bits at which the fields of a bucket's `format` start. From the lowest, the fields are the mask of one
    /// offset, the origin (see `addBucket`), the offsets' width, and the right shift that undoes the rotation.
    uint256 private constant ORIGIN_AT = 25;
    uint256 private constant WIDTH_AT = 41;
    uint256 private constant TURN_AT = 57;

    struct Bucket {
        /// @dev The index of the bucket's first word.
        const16 first;
        /// @dev Everything needed to read the bucket's leaves, packed in one number so that one `select` can choose it.
        euint64 format;
        Lookup.Leaves leaves;
    }

    /// @notice A word list, and the constants that a lookup uses as operands.
    struct Table {
        uint256 leafCount;
        Bucket[] buckets;
        const16[LEVELS] levelBits;
        const16 levels;
        const64 originAt;
        const64 widthAt;
        const64 turnAt;
        const64 wordBits;
        const64 twice;
        const32 narrowWordBits;
    }

    /// @notice A lookup that is under way. It can be stored, so that several transactions share its work.
    struct Search {
        euint16 index;
        /// @dev The handles of the index's lowest bits, which name a leaf in each bucket.
        bytes32[LEVELS] bits;
        /// @dev How many buckets have been searched. If the index is in one of them, `leaf` and `format` are its own.
        uint256 searched;
        euint128 leaf;
        euint64 format;
    }

    /// @notice How many words a bucket holds, if it is full.
    function capacity(uint256 width) internal pure returns (uint256) {
        return LEAVES_PER_BUCKET * (1 + OFFSET_BITS / width);
    }

    function initialize(Table storage table) internal {
        for (uint256 level = 0; level < LEVELS; ++level) {
            table.levelBits[level] = Fhe.constant16(1 << level);
        }
        table.levels = Fhe.constant16(LEVELS);
        table.originAt = Fhe.constant64(ORIGIN_AT);
        table.widthAt = Fhe.constant64(WIDTH_AT);
        table.turnAt = Fhe.constant64(TURN_AT);
        table.wordBits = Fhe.constant64((1 << WORD_WIDTH) - 1);
        table.twice = Fhe.constant64(1 + (1 << WORD_WIDTH));
        table.narrowWordBits = Fhe.constant32((1 << WORD_WIDTH) - 1);
    }

    /// @notice Begins a bucket whose first word has the index `first`.
    function addBucket(Table storage table, uint256 first, uint256 width, uint256 rotation) internal {
        // The offset of the word at an index starts at bit `origin - (index / 16) * width`.
        uint256 origin = (127 + (first / LEAVES_PER_BUCKET) * width) % (1 << 16);
        uint256 format = ((1 << width) - 1) | (origin << ORIGIN_AT) | (width << WIDTH_AT);
        format |= (WORD_WIDTH - rotation) << TURN_AT;
        Bucket storage bucket = table.buckets.push();
        bucket.first = Fhe.constant16(first);
        bucket.format = Fhe.public64(format);
    }

    function addLeaf(Table storage table, uint128 leaf) internal {
        table.buckets[table.buckets.length - 1].leaves.set(table.leafCount % LEAVES_PER_BUCKET, leaf);
        ++table.leafCount;
    }

    /// @notice Begins the lookup of the word at `index`.
    function beginSearch(Table storage table, euint16 index) internal returns (Search memory search) {
        search.index = index;
        for (uint256 level = 0; level < LEVELS; ++level) {
            search.bits[level] = ebool.unwrap(hasBit(table, index, level));
        }
    }

    /// @notice Takes a lookup through the buckets that it has not searched yet, up to but not including `end`.
    function searchOn(Table storage table, Search memory search, uint256 end) internal {
        (euint128 leaf, euint64 format) = _search(table, search.index, Lookup.keyOf(search.bits), search.searched, end);
        if (search.searched > 0) {
            ebool isEarlier = search.index.lt(table.buckets[search.searched].first);
            (leaf, format) = (isEarlier.select(search.leaf, leaf), isEarlier.select(search.format, format));
        }
        (search.searched, search.leaf, search.format) = (end, leaf, format);
    }

    /// @notice Whether one of a number's four lowest bits is set.
    function hasBit(Table storage table, euint16 number, uint256 bit) internal returns (ebool) {
        return number.and(table.levelBits[bit]).eq(table.levelBits[bit]);
    }

    /// @notice Returns the bit at which the offset of the word at `index` starts in its leaf. For lane 0 that is the
    /// leaf's top bit, which is always clear, so the offset reads as 0.
    function offsetAt(Table storage table, euint16 index, euint64 format) internal returns (euint16) {
        euint16 width = format.shr(table.widthAt).asEuint16();
        return format.shr(table.originAt).asEuint16().sub(index.shr(table.levels).mul(width));
    }

    /// @notice Returns the word that an offset in `leaf` stands for. Any bits above the offset's width are ignored.
    function wordOf(Table storage table, euint128 leaf, euint64 offset, euint64 format) internal returns (euint32) {
        euint64 rotated = leaf.asEuint64().add(offset.and(format)).and(table.wordBits);
        // Multiplying by `twice` puts two copies of the value side by side, so that a shift acts as a rotation.
        return rotated.mul(table.twice).shr(format.shr(table.turnAt)).asEuint32().and(table.narrowWordBits);
    }

    /// @dev Searches each half of a range of buckets and selects between them. A linear search would make a longer
    /// chain of dependent operations, which fhEVM also limits.
    function _search(
        Table storage table,
        euint16 index,
        Lookup.Key memory key,
        uint256 from,
        uint256 to
    ) private returns (euint128, euint64) {
        if (to - from == 1) {
            uint256 count = Math.min(table.leafCount - from * LEAVES_PER_BUCKET, LEAVES_PER_BUCKET);
            return (euint128.wrap(table.buckets[from].leaves.pick(count, key)), table.buckets[from].format);
        }
        uint256 middle = (from + to) / 2;
        (euint128 leaf, euint64 format) = _search(table, index, key, from, middle);
        (euint128 laterLeaf, euint64 laterFormat) = _search(table, index, key, middle, to);
        ebool isEarlier = index.lt(table.buckets[middle].first);
        return (isEarlier.select(leaf, laterLeaf), isEarlier.select(format, laterFormat));
    }
}

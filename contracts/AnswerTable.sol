// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IAnswerTable} from "./interfaces/IAnswerTable.sol";
import {Draw} from "./libraries/Draw.sol";
import {Fhe, const64, euint16, euint32, euint64, euint128} from "./libraries/Fhe.sol";

/// @title AnswerTable
/// @notice The {IAnswerTable} that draws in the fewest FHE tasks, and so for the least gas.
contract AnswerTable is IAnswerTable {
    using Draw for Draw.Table;

    /// @dev A deck holds one secret card for each of the list's last `dealt` buckets. A card is a word that was drawn
    /// from its bucket in advance, with the word in the low 32 bits and its index above them.
    struct Deck {
        uint256 dealt;
        mapping(uint256 bucket => euint64) cards;
    }

    /// @inheritdoc IAnswerTable
    uint16 public immutable wordCount;

    /// @inheritdoc IAnswerTable
    address public immutable loader;

    /// @inheritdoc IAnswerTable
    bytes32 public listHash;

    const64 internal immutable _halfWidth = Fhe.constant64(32);
    uint256 private immutable _leafCount;

    Draw.Table internal _table;
    Format[] private _formats;

    /// @dev The index of each bucket's first word, followed by the length of the list.
    uint16[] private _bounds;
    mapping(address caller => mapping(address player => Deck)) private _decks;

    constructor(uint16 wordCount_, Format[] memory formats, address loader_) {
        if (wordCount_ == 0) revert EmptyList();
        uint256 first = 0;
        uint256 leaves = 0;
        for (uint256 i = 0; i < formats.length; ++i) {
            Format memory format = formats[i];
            bool isValid = format.width > 0 && format.width <= Draw.WORD_WIDTH && format.rotation < Draw.WORD_WIDTH;
            if (!isValid || first >= wordCount_) revert FormatsDoNotFit();
            _formats.push(format);
            _bounds.push(uint16(first));
            leaves += Math.min(wordCount_ - first, Draw.LEAVES_PER_BUCKET);
            first += Draw.capacity(format.width);
        }
        if (first < wordCount_) revert FormatsDoNotFit();
        _bounds.push(wordCount_);
        (wordCount, loader, _leafCount) = (wordCount_, loader_, leaves);
        _table.initialize();
    }

    /// @inheritdoc IAnswerTable
    function load(uint256 offset, uint128[] calldata leaves) external {
        if (msg.sender != loader) revert NotLoader(msg.sender, loader);
        if (offset != _table.leafCount) revert UnexpectedOffset(offset, _table.leafCount);
        if (leaves.length > missingLeaves()) revert TooManyLeaves(leaves.length, missingLeaves());

        bytes32 hash = listHash;
        for (uint256 i = 0; i < leaves.length; ++i) {
            hash = keccak256(abi.encode(hash, leaves[i]));
            if ((offset + i) % Draw.LEAVES_PER_BUCKET == 0) _addBucket(_table.buckets.length);
            _table.addLeaf(leaves[i]);
        }
        listHash = hash;
        emit LeavesLoaded(_table.leafCount, _leafCount);
    }

    /// @inheritdoc IAnswerTable
    function draw() external returns (euint16 index, euint32 word) {
        _checkComplete();
        (index, word) = _drawAmong(0, _formats.length);
        _lend(index, word);
    }

    /// @inheritdoc IAnswerTable
    /// @dev A random index chooses a bucket, with a chance in proportion to the bucket's size. That bucket's card is as
    /// random as a new draw from the bucket, since nobody has seen it. The buckets that have no card yet are searched
    /// together, as in `draw`.
    function drawAgain(address player, uint16 lastIndex) external returns (euint16 index, euint32 word) {
        _checkComplete();
        Deck storage deck = _decks[msg.sender][player];
        _deal(deck, lastIndex);

        uint256 undealt = _formats.length - deck.dealt;
        euint16 choice = _randomIndex(0, _formats.length);
        euint64 card = undealt == 0 ? deck.cards[0] : _cardAmong(0, undealt);
        for (uint256 bucket = Math.max(undealt, 1); bucket < _formats.length; ++bucket) {
            card = choice.lt(_table.buckets[bucket].first).select(card, deck.cards[bucket]);
        }
        (index, word) = (card.shr(_halfWidth).asEuint16(), card.asEuint32());
        _lend(index, word);
    }

    /// @inheritdoc IAnswerTable
    function drawIndex() external returns (euint16 index) {
        _checkComplete();
        index = _randomIndex(0, _formats.length);
        index.lend(msg.sender);
    }

    /// @inheritdoc IAnswerTable
    function missingLeaves() public view returns (uint256) {
        return _leafCount - _table.leafCount;
    }

    /// @dev Returns a secret random number below `bound`. Taking the remainder of 64 random bits favours no word by
    /// more than one part in 2^48.
    function _randomBelow(const64 bound) internal virtual returns (euint16) {
        return Fhe.random64().rem(bound).asEuint16();
    }

    /// @dev Shifts `leaf` right until the offset that starts at bit `offsetAt` is lowest. The bits above that offset
    /// are not cleared.
    function _shiftOut(euint128 leaf, euint16 offsetAt) internal virtual returns (euint64) {
        return leaf.shr(offsetAt.asEuint128()).asEuint64();
    }

    /// @dev Returns how many cards one draw may deal to a deck that has `dealt` cards. Each card makes later draws
    /// cheaper, which leaves gas for dealing more.
    function _maxDeals(uint256 dealt) internal pure virtual returns (uint256) {
        return 1 + dealt / 2;
    }

    /// @dev Replaces the card that the last draw revealed, if it was a card, and then deals to buckets that have none,
    /// from the end of the list backwards.
    function _deal(Deck storage deck, uint16 seenIndex) private {
        uint256 undealt = _formats.length - deck.dealt;
        uint256 deals = _maxDeals(deck.dealt);
        for (uint256 bucket = undealt; bucket < _formats.length; ++bucket) {
            if (seenIndex < _bounds[bucket] || seenIndex >= _bounds[bucket + 1]) continue;
            _dealCard(deck, bucket);
            --deals;
        }
        deals = Math.min(deals, undealt);
        for (uint256 bucket = undealt - deals; bucket < undealt; ++bucket) {
            _dealCard(deck, bucket);
        }
        deck.dealt += deals;
    }

    function _dealCard(Deck storage deck, uint256 bucket) private {
        euint64 card = _cardAmong(bucket, bucket + 1);
        card.keep();
        deck.cards[bucket] = card;
    }

    function _cardAmong(uint256 from, uint256 to) private returns (euint64) {
        (euint16 index, euint32 word) = _drawAmong(from, to);
        return index.asEuint64().shl(_halfWidth).or(word.asEuint64());
    }

    function _drawAmong(uint256 from, uint256 to) private returns (euint16 index, euint32 word) {
        index = _randomIndex(from, to);
        (euint128 leaf, euint64 format) = _table.find(index, from, to);
        word = _table.wordOf(leaf, _shiftOut(leaf, _table.offsetAt(index, format)), format);
    }

    /// @dev Returns a secret random index within the buckets from `from` up to, but not including, `to`. Either `from`
    /// must be 0, or the range must be a single bucket.
    function _randomIndex(uint256 from, uint256 to) private returns (euint16) {
        Draw.Bucket storage last = _table.buckets[to - 1];
        return from == 0 ? _randomBelow(last.end) : _randomBelow(last.size).add(last.first);
    }

    function _addBucket(uint256 bucket) private {
        _table.addBucket(_bounds[bucket], _bounds[bucket + 1], _formats[bucket].width, _formats[bucket].rotation);
    }

    function _lend(euint16 index, euint32 word) private {
        index.lend(msg.sender);
        word.lend(msg.sender);
    }

    function _checkComplete() private view {
        if (missingLeaves() != 0) revert TableIncomplete(missingLeaves());
    }
}

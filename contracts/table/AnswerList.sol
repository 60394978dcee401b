// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IAnswerTable} from "../interfaces/IAnswerTable.sol";
import {Fhe, const64, ebool, euint16, euint32, euint64, euint128} from "../libraries/Fhe.sol";
import {Letters} from "../libraries/Letters.sol";
import {Draw} from "./Draw.sol";

/// @title AnswerList
/// @notice The part of an {IAnswerTable} that loads the list, and makes a plain draw by looking through all of it.
abstract contract AnswerList is IAnswerTable {
    using Draw for Draw.Table;

    /// @dev A step then stays under 6M gas on CoFHE's host, which a bundler can estimate and a sponsor accepts. The
    /// first step searches one bucket fewer, since it also draws the index and stores it.
    uint256 private constant BUCKETS_PER_STEP = 6;

    /// @inheritdoc IAnswerTable
    uint16 public immutable wordCount;

    /// @inheritdoc IAnswerTable
    address public immutable loader;

    /// @inheritdoc IAnswerTable
    bytes32 public listHash;

    const64 private immutable _indexBound;
    uint256 private immutable _leafCount;

    Draw.Table internal _table;
    Format[] internal _formats;

    /// @dev The index of each bucket's first word, followed by the length of the list.
    uint16[] internal _bounds;

    mapping(address caller => mapping(address game => Draw.Search)) private _searches;

    modifier whenLoaded() {
        if (missingLeaves() != 0) revert TableIncomplete(missingLeaves());
        _;
    }

    constructor(uint16 wordCount_, Format[] memory formats, address loader_) {
        if (wordCount_ == 0) revert EmptyList();
        uint256 first = 0;
        uint256 leaves = 0;
        for (uint256 i = 0; i < formats.length; ++i) {
            Format memory format = formats[i];
            if (!_isValid(format) || first >= wordCount_) revert FormatsDoNotFit();
            _formats.push(format);
            _bounds.push(uint16(first));
            leaves += Math.min(wordCount_ - first, Draw.LEAVES_PER_BUCKET);
            first += Draw.capacity(format.width);
        }
        if (first < wordCount_) revert FormatsDoNotFit();
        _bounds.push(wordCount_);
        wordCount = wordCount_;
        loader = loader_;
        _leafCount = leaves;
        _indexBound = Fhe.constant64(wordCount_);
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
    function drawIndex() external whenLoaded returns (euint16 index) {
        index = _randomBelow(_indexBound).asEuint16();
        index.lend(msg.sender);
    }

    /// @inheritdoc IAnswerTable
    function draw() external whenLoaded returns (euint16 index, euint32 word) {
        Draw.Search memory search = _beginDraw();
        _table.searchOn(search, _formats.length);
        return _finishDraw(search);
    }

    /// @inheritdoc IAnswerTable
    function drawStep(address game) external whenLoaded returns (euint16 index, euint32 word) {
        Draw.Search memory search = _searches[msg.sender][game];
        bool isFirst = search.searched == 0;
        if (isFirst) search = _beginDraw();
        uint256 end = isFirst ? BUCKETS_PER_STEP - 1 : search.searched + BUCKETS_PER_STEP;
        _table.searchOn(search, Math.min(end, _formats.length));
        if (search.searched == _formats.length) {
            delete _searches[msg.sender][game];
            return _finishDraw(search);
        }

        _searches[msg.sender][game] = search;
        search.leaf.keep();
        search.format.keep();
        if (isFirst) _keepIndex(search);
    }

    /// @inheritdoc IAnswerTable
    function stepsPerDraw() external view returns (uint8) {
        return uint8(Math.ceilDiv(_formats.length + 1, BUCKETS_PER_STEP));
    }

    /// @inheritdoc IAnswerTable
    function missingLeaves() public view returns (uint256) {
        return _leafCount - _table.leafCount;
    }

    /// @dev Runs before a bucket's first leaf is loaded.
    function _addBucket(uint256 bucket) internal virtual {
        _table.addBucket(_bounds[bucket], _formats[bucket].width, _formats[bucket].rotation);
    }

    /// @dev Returns a secret random number below `bound`.
    function _randomBelow(const64 bound) internal virtual returns (euint64);

    /// @dev Shifts `leaf` right until the offset that starts at bit `offsetAt` is lowest. The bits above that offset
    /// are not cleared.
    function _shiftOut(euint128 leaf, euint16 offsetAt) internal virtual returns (euint64);

    function _beginDraw() private returns (Draw.Search memory) {
        return _table.beginSearch(_randomBelow(_indexBound).asEuint16());
    }

    function _keepIndex(Draw.Search memory search) private {
        search.index.keep();
        for (uint256 level = 0; level < search.bits.length; ++level) {
            ebool.wrap(search.bits[level]).keep();
        }
    }

    function _finishDraw(Draw.Search memory search) private returns (euint16 index, euint32 word) {
        index = search.index;
        euint64 offset = _shiftOut(search.leaf, _table.offsetAt(index, search.format));
        word = _table.wordOf(search.leaf, offset, search.format);
        index.lend(msg.sender);
        word.lend(msg.sender);
    }

    function _isValid(Format memory format) private pure returns (bool) {
        bool rotatesByLetters = format.rotation < Draw.WORD_WIDTH && format.rotation % Letters.LANE_WIDTH == 0;
        return format.width > 0 && format.width <= Draw.WORD_WIDTH && rotatesByLetters;
    }
}

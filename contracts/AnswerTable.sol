// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint16, euint32, euint128} from "@host/Fhe.sol";
import {IAnswerTable} from "./interfaces/IAnswerTable.sol";
import {Draw} from "./libraries/Draw.sol";

/// @title AnswerTable
/// @notice See {IAnswerTable}. This one draws in the fewest tasks.
contract AnswerTable is IAnswerTable {
    using Draw for Draw.Table;

    /// @inheritdoc IAnswerTable
    uint16 public immutable wordCount;
    /// @inheritdoc IAnswerTable
    bytes32 public listHash;

    address private immutable _loader = msg.sender;
    Draw.Table internal _table;

    constructor(uint16 wordCount_) {
        if (wordCount_ == 0) revert EmptyList();
        wordCount = wordCount_;
        _table.initialize(wordCount_);
    }

    /// @inheritdoc IAnswerTable
    function load(uint256 offset, uint128[] calldata leaves) external {
        if (msg.sender != _loader) revert NotLoader(msg.sender, _loader);
        if (offset != _table.leaves.length) revert UnexpectedOffset(offset, _table.leaves.length);
        if (leaves.length > missingLeaves()) revert TooManyLeaves(leaves.length, missingLeaves());

        bytes32 hash = listHash;
        for (uint256 i = 0; i < leaves.length; ++i) {
            hash = keccak256(abi.encode(hash, leaves[i]));
            _table.addLeaf(leaves[i]);
        }
        listHash = hash;
        emit LeavesLoaded(_table.leaves.length, Draw.leafCount(wordCount));
    }

    /// @inheritdoc IAnswerTable
    function draw() external returns (euint16 index, euint32 word) {
        index = drawIndex();
        (euint128 leaf, euint16 lane) = _table.find(index);
        word = _wordIn(leaf, lane).and(_table.wordBits);
        word.lend(msg.sender);
    }

    /// @inheritdoc IAnswerTable
    function drawIndex() public returns (euint16 index) {
        if (missingLeaves() != 0) revert TableIncomplete(missingLeaves());

        index = _randomIndex();
        index.lend(msg.sender);
    }

    /// @inheritdoc IAnswerTable
    function missingLeaves() public view returns (uint256) {
        return Draw.leafCount(wordCount) - _table.leaves.length;
    }

    function _randomIndex() internal virtual returns (euint16) {
        return _table.randomIndex();
    }

    /// @dev The bits above the word may be left dirty.
    function _wordIn(euint128 leaf, euint16 lane) internal virtual returns (euint32) {
        return _table.shiftOut(leaf, lane);
    }
}

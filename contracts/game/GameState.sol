// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {IScorer} from "../interfaces/IScorer.sol";
import {BlockNumber} from "../libraries/BlockNumber.sol";
import {Fhe, euint16, euint32} from "../libraries/Fhe.sol";

/// @title GameState
/// @notice What a game stores about itself, and the checks that all its parts share.
/// @dev A new storage slot is the dearest thing that a game pays for after its tasks. So the fields are grouped by
/// slot, and each slot that a Solo game needs is already in use from its start.
abstract contract GameState is IFHEordle {
    IScorer internal immutable _scorer;
    bool private immutable _isArbitrum = BlockNumber.isArbitrum();

    IFHEordleFactory internal _factory;
    Mode internal _mode;
    uint32 internal _number;
    uint40 internal _createdAt;
    Verdict internal _verdict;
    bool internal _isDisputed;

    address internal _invitee;
    /// @dev The block of `WordRevealed`. Like the three below, it is 0 until that event.
    uint48 internal _revealBlock;
    uint48 internal _closingBlock;

    address internal _setter;
    uint48 internal _submissionBlock;
    uint48 internal _verdictBlock;

    euint16 internal _index;
    euint32 internal _word;

    modifier onlyFactory() {
        if (msg.sender != address(_factory)) revert NotFactory(msg.sender);
        _;
    }

    modifier onlyMode(Mode mode) {
        if (_mode != mode) revert WrongMode(_mode);
        _;
    }

    constructor(IScorer scorer) {
        _scorer = scorer;
    }

    /// @inheritdoc IFHEordle
    function getGame() external view returns (Game memory) {
        Terms memory terms = Terms(_mode, _number, _setter, _invitee);
        return Game(terms, _createdAt, _verdict, _isRevealed(), _index, _word, _isDisputed);
    }

    /// @inheritdoc IFHEordle
    function getWordId() external view returns (euint16) {
        return _index;
    }

    function _checkDecryption(bytes32 handle, uint256 value, bytes calldata signature) internal {
        if (!Fhe.isDecryption(handle, value, signature)) revert InvalidDecryption(handle);
    }

    function _checkNotVoid() internal view {
        if (_verdict > Verdict.Fair) revert GameVoid(_verdict);
    }

    function _isRevealed() internal view returns (bool) {
        return _revealBlock != 0;
    }

    /// @dev Returns the first second after a Daily's day.
    function _dayEnd() internal view returns (uint256) {
        return (uint256(_number) + 1) * 1 days;
    }

    function _currentBlock() internal view returns (uint48) {
        return BlockNumber.current(_isArbitrum);
    }

    /// @dev Returns the blocks of the game's own events, in order.
    function _gameBlocks() internal view returns (uint48[] memory blocks) {
        // A Challenge can be disproved before it is revealed.
        uint48[4] memory events = _verdictBlock < _revealBlock
            ? [_submissionBlock, _closingBlock, _verdictBlock, _revealBlock]
            : [_submissionBlock, _closingBlock, _revealBlock, _verdictBlock];
        uint256 count = 0;
        for (uint256 i = 0; i < events.length; ++i) {
            if (events[i] == 0) continue;
            events[count] = events[i];
            ++count;
        }
        blocks = new uint48[](count);
        for (uint256 i = 0; i < count; ++i) {
            blocks[i] = events[i];
        }
    }
}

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
/// slot, and a Solo game needs only the first group and the two handles.
abstract contract GameState is IFHEordle {
    IScorer internal immutable _scorer;
    bool private immutable _isArbitrum = BlockNumber.isArbitrum();

    IFHEordleFactory internal _factory;
    Mode internal _mode;
    Verdict internal _verdict;
    uint40 internal _createdAt;
    /// @dev The block of `WordRevealed`. Like the three blocks below, it is 0 until its event.
    uint40 internal _revealBlock;

    address internal _setter;
    uint48 internal _submissionBlock;
    uint48 internal _verdictBlock;

    uint32 internal _number;
    bool internal _isDisputed;
    uint48 internal _closingBlock;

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
        Terms memory terms = Terms(_mode, _number, _setter, _invitee());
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

    /// @dev The factory has room for the invitee in a slot that it needs anyway.
    function _invitee() internal view returns (address) {
        return _factory.inviteeOf(address(this));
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

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32, Inputs} from "@host/Inputs.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IRowKeeper} from "../interfaces/IRowKeeper.sol";
import {euint32} from "../libraries/Fhe.sol";
import {Letters, MAX_GUESSES} from "../libraries/Letters.sol";
import {Paging} from "../libraries/Paging.sol";
import {GameState} from "./GameState.sol";

/// @title Boards
/// @notice The part of {FHEordle} that is about a player's board: joining, guessing and finishing.
abstract contract Boards is GameState {
    using Paging for address[];


    /// @dev After joining, a board's events are its guesses, its win or surrender, the publishing of its guesses, and
    /// then either the proof of its win or, in a race, its showing.
    uint256 private constant MAX_LATER_EVENTS = MAX_GUESSES + 3;

    /// @dev A {Board}, packed. All but the rows fits in three slots, until its last event.
    struct StoredBoard {
        Status status;
        uint8 winningRow;
        uint8 countingRows;
        bool minted;
        bool surrenderCounts;
        bool published;
        uint8 rowCount;
        /// @dev The time of the board's last event before the reveal.
        uint40 movedAt;
        uint48 joinBlock;
        uint8 laterEventCount;
        /// @dev Each later event's block, counting `joinBlock` as 1. A node may estimate a move in the very block of
        /// the join, and would leave out the cost of this slot if that stored a zero.
        uint32[MAX_LATER_EVENTS] laterEvents;
        /// @dev A short hash of the arguments that each row was sent with, by which a repeated transaction is
        /// recognised. Only a player's own rows are compared, so nobody gains by finding a collision.
        bytes5[MAX_GUESSES] sent;
        Row[MAX_GUESSES] rows;
    }

    mapping(address player => StoredBoard) internal _boards;

    /// @dev This stays empty in a game with an invitee, who is its only player.
    address[] internal _players;

    /// @inheritdoc IFHEordle
    function join(address player) external onlyFactory {
        _checkNotVoid();
        if (_boards[player].status != Status.None) revert AlreadyJoined(player);
        if (_invitee != address(0) && _invitee != player) revert NotInvited(player, _invitee);
        if (_mode == Mode.Challenge) {
            if (player == _setter) revert OwnGame(player);
            if (_isRevealed()) revert AlreadyRevealed();
        }
        _openBoard(player);
    }

    /// @inheritdoc IFHEordle
    function guessWord(Input32 calldata pad, uint32 paddedGuess) external {
        StoredBoard storage board = _unsettledBoard();
        if (board.status == Status.Full) revert NoGuessesLeft(msg.sender);
        _checkTakesGuesses();
        _refuseRepeat(board, bytes5(keccak256(abi.encode(Inputs.idOf(pad), paddedGuess))));
        uint256 row = board.rowCount;
        ++board.rowCount;
        if (_guessesCount()) ++board.countingRows;
        _recordEvent(board);
        if (board.rowCount == MAX_GUESSES) _finish(msg.sender, Status.Full);

        euint32 letters = _factory.unpad(pad, paddedGuess, msg.sender);
        letters.lend(address(_scorer));
        euint32 colours = _scorer.score(letters);
        board.rows[row] = Row(letters, colours);
        emit GuessScored(msg.sender, row, letters, colours);
        _showRow(letters, colours, msg.sender);
        if (_mode == Mode.Challenge) _showRow(letters, colours, _setter);
    }

    /// @inheritdoc IFHEordle
    function claimWin(uint256 row, bytes calldata signature) external {
        StoredBoard storage board = _unsettledBoard();
        _checkDecryption(euint32.unwrap(_row(board, row).colours), Letters.ALL_CORRECT, signature);

        _recordWin(msg.sender, row);
    }

    /// @inheritdoc IFHEordle
    function giveUp() external {
        StoredBoard storage board = _unsettledBoard();
        board.surrenderCounts = _guessesCount();
        _recordEvent(board);
        emit GaveUp(msg.sender);
        _finish(msg.sender, Status.GaveUp);
    }

    /// @inheritdoc IFHEordle
    function publishGuesses() external {
        StoredBoard storage board = _boards[msg.sender];
        if (board.status == Status.None) revert NotAPlayer(msg.sender);
        if (board.published) revert AlreadyPublished(msg.sender);
        _checkGuessesMayBePublic(board);
        board.published = true;
        _recordEvent(board);
        emit GuessesPublished(msg.sender);
        IRowKeeper keeper = _rowKeeper();
        for (uint256 row = 0; row < board.rowCount; ++row) {
            keeper.publishRow(board.rows[row].letters);
        }
    }

    /// @inheritdoc IFHEordle
    function getGuess(address player, uint256 row) external view returns (euint32) {
        return _row(_boards[player], row).colours;
    }

    /// @inheritdoc IFHEordle
    function getLetterGuess(address player, uint256 row) external view returns (euint32) {
        return _row(_boards[player], row).letters;
    }

    /// @inheritdoc IFHEordle
    function getBoard(address player) external view returns (Board memory) {
        StoredBoard storage board = _boards[player];
        Row[] memory rows = new Row[](board.rowCount);
        for (uint256 row = 0; row < rows.length; ++row) {
            rows[row] = board.rows[row];
        }
        return
            Board({
                status: board.status,
                winningRow: board.winningRow,
                countingRows: board.countingRows,
                minted: board.minted,
                rows: rows,
                surrenderCounts: board.surrenderCounts,
                published: board.published
            });
    }

    /// @inheritdoc IFHEordle
    function getPlayers(uint256 offset, uint256 limit) external view returns (address[] memory) {
        if (_boards[_invitee].status == Status.None) return _players.page(offset, limit);
        address[] memory players = new address[](Paging.pageSize(1, offset, limit));
        if (players.length > 0) players[0] = _invitee;
        return players;
    }

    /// @inheritdoc IFHEordle
    function getBlocks(address player) external view returns (uint48[] memory) {
        if (player == address(0)) return _gameBlocks();
        StoredBoard storage board = _boards[player];
        uint48[] memory blocks = new uint48[](board.status == Status.None ? 0 : 1 + board.laterEventCount);
        for (uint256 i = 0; i < blocks.length; ++i) {
            blocks[i] = i == 0 ? board.joinBlock : board.joinBlock + board.laterEvents[i - 1] - 1;
        }
        return blocks;
    }

    function _openBoard(address player) internal {
        StoredBoard storage board = _boards[player];
        board.status = Status.Playing;
        board.movedAt = uint40(block.timestamp);
        board.joinBlock = _currentBlock();
        if (_invitee == address(0)) _players.push(player);
        emit Joined(player);
    }

    /// @dev Records that this block has an event of the board. At four blocks a second, 32 bits last for 34 years.
    function _recordEvent(StoredBoard storage board) internal {
        uint256 position = _currentBlock() - board.joinBlock + 1;
        board.laterEvents[board.laterEventCount] = uint32(Math.min(position, type(uint32).max));
        ++board.laterEventCount;
        if (!_isRevealed()) board.movedAt = uint40(block.timestamp);
    }

    /// @dev The caller must have checked that the row is all correct.
    function _recordWin(address player, uint256 row) internal {
        StoredBoard storage board = _boards[player];
        board.winningRow = uint8(row);
        _recordEvent(board);
        emit WinClaimed(player, row);
        _finish(player, Status.Won);
    }

    /// @dev Reverts while the board may get more guesses, or its guesses could help someone to a word that is secret.
    function _checkGuessesMayBePublic(StoredBoard storage board) internal view virtual {
        if (board.status == Status.Playing) revert BoardNotFinished(msg.sender);
        if (!_isRevealed()) revert NotRevealed();
    }

    /// @dev Reverts if the game's time for guesses has run out.
    function _checkTakesGuesses() internal view virtual;

    /// @dev A player who has finished a Challenge may decrypt its word privately, since others may still be playing.
    /// In a Daily or a race they may not, or they could give up and enter the word from another account.
    function _finish(address player, Status status) private {
        _boards[player].status = status;
        if (_mode == Mode.Challenge) _word.show(player, address(_factory));
    }

    /// @dev Reverts if the board has a row with these arguments, and records them otherwise. Handles cannot be
    /// compared instead, since on some FHE hosts the same computation gets another handle in each block.
    function _refuseRepeat(StoredBoard storage board, bytes5 arguments) private {
        for (uint256 row = 0; row < board.rowCount; ++row) {
            if (board.sent[row] == arguments) revert GuessAlreadySent(row);
        }
        board.sent[board.rowCount] = arguments;
    }

    function _showRow(euint32 letters, euint32 colours, address reader) private {
        address keeper = address(_rowKeeper());
        letters.show(reader, keeper);
        colours.show(reader, keeper);
    }

    function _rowKeeper() private view returns (IRowKeeper) {
        return _mode == Mode.Solo || _mode == Mode.Relayed ? _factory.showcase() : _factory;
    }

    /// @dev Whether a guess that is made now could earn a minted win. It cannot where the player may know the word:
    /// anyone can reveal a Daily once its day is over, a Challenge's creator or a race's winner can tell a friend,
    /// and an abandoned game may have been revealed.
    function _guessesCount() private view returns (bool) {
        if (_mode == Mode.Daily) return block.timestamp < _dayEnd();
        return _mode != Mode.Challenge && _mode != Mode.Race && !_isRevealed();
    }

    /// @dev Returns the caller's board, which may be full. Reverts if the caller has none, if the game is void or has
    /// no word yet, or if the board is already won or given up.
    function _unsettledBoard() private view returns (StoredBoard storage board) {
        board = _boards[msg.sender];
        if (board.status == Status.None) revert NotAPlayer(msg.sender);
        _checkNotVoid();
        if (!_word.exists()) revert WordNotSubmitted();
        if (board.status == Status.Won || board.status == Status.GaveUp) {
            revert BoardFinished(msg.sender, board.status);
        }
    }

    function _row(StoredBoard storage board, uint256 row) private view returns (Row storage) {
        if (row >= board.rowCount) revert NoSuchRow(row, board.rowCount);
        return board.rows[row];
    }
}

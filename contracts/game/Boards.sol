// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IRowKeeper} from "../interfaces/IRowKeeper.sol";
import {euint128} from "../libraries/Fhe.sol";
import {MAX_GUESSES} from "../libraries/Letters.sol";
import {Paging} from "../libraries/Paging.sol";
import {Queries} from "../libraries/Queries.sol";
import {GameState} from "./GameState.sol";

/// @title Boards
/// @notice The part of {FHEordle} that is about a player's board: joining, guessing and finishing.
abstract contract Boards is GameState {
    using Paging for address[];

    /// @dev After joining, a board's events are its guesses, its win or surrender, the publishing of its guesses, and
    /// then either the proof of its win or, in a race, its showing.
    uint256 private constant MAX_LATER_EVENTS = MAX_GUESSES + 3;

    /// @dev A {Board}, packed. All but the handles fits in three slots, in a game that is won in four.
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
        uint48 padNonce;
        uint32 padNumber;
        /// @dev Each later event's block, counting `joinBlock` as 1. A node may estimate a move in the very block of
        /// the join, and would leave out the cost of this slot if that stored a zero.
        uint32[MAX_LATER_EVENTS] laterEvents;
        uint64[MAX_GUESSES] paddedGuesses;
        /// @dev The pad after the last row's is the one for the next guess.
        euint128[MAX_GUESSES] pads;
        euint128[MAX_GUESSES] results;
    }

    mapping(address player => StoredBoard) internal _boards;

    /// @dev This stays empty in a game with an invitee, who is its only player.
    address[] internal _players;

    /// @inheritdoc IFHEordle
    function join(address player, uint48 nonce) external onlyFactory {
        _checkNotVoid();
        if (_boards[player].status != Status.None) revert AlreadyJoined(player);
        address invitee = _invitee();
        if (invitee != address(0) && invitee != player) revert NotInvited(player, invitee);
        if (_mode == Mode.Challenge) {
            if (player == _setter) revert OwnGame(player);
            if (_isRevealed()) revert AlreadyRevealed();
        }
        if (invitee == address(0)) _players.push(player);
        _openBoard(player, nonce);
    }

    /// @inheritdoc IFHEordle
    function dealPad(uint48 nonce) external {
        _playableBoard();
        _dealPad(msg.sender, nonce, _rowKeeper());
    }

    /// @inheritdoc IFHEordle
    function guessWord(euint128 pad, uint64 paddedGuess, uint48 nonce) external {
        StoredBoard storage board = _playableBoard();
        _checkIsCurrent(board, pad);
        uint256 row = board.rowCount;
        ++board.rowCount;
        if (_guessesCount()) ++board.countingRows;
        board.paddedGuesses[row] = paddedGuess;
        _recordEvent(board);
        _factory.noteGuess(msg.sender);

        IRowKeeper keeper = _rowKeeper();
        keeper.lendPad(pad);
        pad.lend(address(_scorer));
        euint128 result = _scorer.score(pad, paddedGuess);
        board.results[row] = result;
        emit GuessScored(msg.sender, row, pad, paddedGuess, result);
        result.show(msg.sender, address(keeper));
        if (_mode == Mode.Challenge) {
            pad.show(_setter, address(keeper));
            result.show(_setter, address(keeper));
        }

        if (board.rowCount == MAX_GUESSES) _finish(msg.sender, Status.Full);
        else _dealPad(msg.sender, nonce, keeper);
    }

    /// @inheritdoc IFHEordle
    function claimWin(uint256 row, bytes calldata signature) external {
        StoredBoard storage board = _unsettledBoard();
        _checkDecryption(euint128.unwrap(_resultOf(board, row)), Queries.WIN, signature);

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
        // A winning row's letters are the revealed word, so only a race's `showBoard` needs its pad.
        bool skipsWin = board.status == Status.Won && _mode != Mode.Race;
        for (uint256 row = 0; row < board.rowCount; ++row) {
            if (!skipsWin || row != board.winningRow) keeper.publishRow(board.pads[row]);
        }
    }

    /// @inheritdoc IFHEordle
    function getGuess(address player, uint256 row) external view returns (euint128) {
        return _resultOf(_boards[player], row);
    }

    /// @inheritdoc IFHEordle
    function getBoard(address player) external view returns (Board memory) {
        StoredBoard storage board = _boards[player];
        Row[] memory rows = new Row[](board.rowCount);
        for (uint256 row = 0; row < rows.length; ++row) {
            rows[row] = Row(board.pads[row], board.paddedGuesses[row], board.results[row]);
        }
        euint128 pad = rows.length < MAX_GUESSES ? board.pads[rows.length] : euint128.wrap(0);
        return
            Board({
                status: board.status,
                winningRow: board.winningRow,
                countingRows: board.countingRows,
                minted: board.minted,
                rows: rows,
                surrenderCounts: board.surrenderCounts,
                published: board.published,
                pad: Pad(pad, board.padNonce, board.padNumber)
            });
    }

    /// @inheritdoc IFHEordle
    function getPlayers(uint256 offset, uint256 limit) external view returns (address[] memory) {
        address invitee = _invitee();
        if (_boards[invitee].status == Status.None) return _players.page(offset, limit);
        address[] memory players = new address[](Paging.pageSize(1, offset, limit));
        if (players.length > 0) players[0] = invitee;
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

    function _openBoard(address player, uint48 nonce) internal {
        StoredBoard storage board = _boards[player];
        board.status = Status.Playing;
        board.movedAt = uint40(block.timestamp);
        board.joinBlock = _currentBlock();
        emit Joined(player);
        _dealPad(player, nonce, _rowKeeper());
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

    /// @dev Returns the word of a row, given its pad. Reverts unless the FHE network has signed that pad's value.
    function _openRow(StoredBoard storage board, uint256 row, PadDecryption calldata pad) internal returns (uint32) {
        _checkDecryption(euint128.unwrap(board.pads[row]), pad.value, pad.signature);
        return Queries.wordOf(pad.value ^ board.paddedGuesses[row]);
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

    /// @dev The pad's number keeps a seed from being repeated, even by a client that repeats its nonce.
    function _dealPad(address player, uint48 nonce, IRowKeeper keeper) private {
        StoredBoard storage board = _boards[player];
        board.padNonce = nonce;
        ++board.padNumber;
        uint256 row = board.rowCount;
        bytes32 seed = keccak256(abi.encode(block.chainid, this, player, row, board.padNumber, nonce));
        euint128 pad = _factory.drawPad(seed, player, keeper);
        board.pads[row] = pad;
        emit PadDealt(player, pad, nonce);
    }

    /// @dev Reverts unless `pad` is the one for the board's next row, and says so if an earlier row has it.
    function _checkIsCurrent(StoredBoard storage board, euint128 pad) private view {
        if (euint128.unwrap(pad) == euint128.unwrap(board.pads[board.rowCount])) return;
        for (uint256 row = 0; row < board.rowCount; ++row) {
            if (euint128.unwrap(pad) == euint128.unwrap(board.pads[row])) revert GuessAlreadySent(row);
        }
        revert NotTheCurrentPad(pad);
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

    /// @dev Returns the caller's board. Reverts unless it can take a guess now.
    function _playableBoard() private view returns (StoredBoard storage board) {
        board = _unsettledBoard();
        if (board.status == Status.Full) revert NoGuessesLeft(msg.sender);
        _checkTakesGuesses();
    }

    function _resultOf(StoredBoard storage board, uint256 row) private view returns (euint128) {
        if (row >= board.rowCount) revert NoSuchRow(row, board.rowCount);
        return board.results[row];
    }
}

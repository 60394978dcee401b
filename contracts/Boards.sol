// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32, Inputs} from "@host/Inputs.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";
import {IScorer} from "./interfaces/IScorer.sol";
import {BlockNumber} from "./libraries/BlockNumber.sol";
import {Fhe, const32, euint32} from "./libraries/Fhe.sol";
import {Letters} from "./libraries/Letters.sol";
import {Paging} from "./libraries/Paging.sol";

/// @title Boards
/// @notice The half of {FHEordle} that is about a player's board: joining, guessing and finishing.
abstract contract Boards is IFHEordle {
    using Paging for address[];

    uint256 private constant MAX_GUESSES = 6;

    IFHEordleFactory internal immutable _factory = IFHEordleFactory(msg.sender);
    IScorer internal immutable _scorer;
    const32 internal immutable _wordBits = Fhe.constant32(Letters.WORD_BITS);
    bool private immutable _isArbitrum = BlockNumber.isArbitrum();

    Game internal _game;
    mapping(address player => Board) internal _boards;
    address[] private _players;
    mapping(address player => uint48[]) private _blocks;
    /// @dev A hash of the arguments that each row was sent with, by which a repeated transaction is recognised.
    mapping(address player => bytes32[MAX_GUESSES]) private _sent;

    modifier onlyFactory() {
        if (msg.sender != address(_factory)) revert NotFactory(msg.sender);
        _;
    }

    constructor(IScorer scorer) {
        _scorer = scorer;
    }

    /// @inheritdoc IFHEordle
    function join(address player) external onlyFactory {
        Terms storage terms = _game.terms;
        _checkNotVoid();
        if (_boards[player].status != Status.None) revert AlreadyJoined(player);
        if (terms.invitee != address(0) && terms.invitee != player) revert NotInvited(player, terms.invitee);
        if (terms.mode == Mode.Challenge) {
            if (player == terms.host) revert OwnGame(player);
            if (_game.revealed) revert AlreadyRevealed();
        }

        _boards[player].status = Status.Playing;
        _players.push(player);
        _recordBlock(player);
        emit Joined(player);
    }

    /// @inheritdoc IFHEordle
    function guessWord(Input32 calldata pad, uint32 paddedGuess) external {
        Board storage board = _unsettledBoard();
        if (board.status == Status.Full) revert NoGuessesLeft(msg.sender);
        _refuseRepeat(board.rows.length, keccak256(abi.encode(Inputs.idOf(pad), paddedGuess)));

        euint32 letters = Letters.unpad(Fhe.admit(pad, address(_factory)), paddedGuess, _wordBits);
        letters.lend(address(_scorer));
        euint32 colours = _scorer.score(letters);

        _recordBlock(msg.sender);
        emit GuessScored(msg.sender, board.rows.length, letters, colours);
        board.rows.push(Row(letters, colours));
        if (_guessesCount()) ++board.countingRows;
        if (board.rows.length == MAX_GUESSES) _finish(board, Status.Full);
        _showRow(letters, colours, msg.sender);
        if (_game.terms.mode == Mode.Challenge) _showRow(letters, colours, _game.terms.host);
    }

    /// @inheritdoc IFHEordle
    function claimWin(uint256 row, bytes calldata signature) external {
        Board storage board = _unsettledBoard();
        _checkDecryption(euint32.unwrap(_row(board, row).colours), Letters.ALL_CORRECT, signature);

        board.winningRow = uint8(row);
        _recordBlock(msg.sender);
        emit WinClaimed(msg.sender, row);
        _finish(board, Status.Won);
    }

    /// @inheritdoc IFHEordle
    function giveUp() external {
        Board storage board = _unsettledBoard();
        _recordBlock(msg.sender);
        emit GaveUp(msg.sender);
        _finish(board, Status.GaveUp);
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
        return _boards[player];
    }

    /// @inheritdoc IFHEordle
    function getPlayers(uint256 offset, uint256 limit) external view returns (address[] memory) {
        return _players.page(offset, limit);
    }

    /// @inheritdoc IFHEordle
    function getBlocks(address player) external view returns (uint48[] memory) {
        return _blocks[player];
    }

    /// @dev Records that this block has an event of `player`'s board or, for the zero address, of the game itself.
    function _recordBlock(address player) internal {
        _blocks[player].push(BlockNumber.current(_isArbitrum));
    }

    function _checkNotVoid() internal view {
        if (_game.verdict > Verdict.Fair) revert GameVoid(_game.verdict);
    }

    function _checkDecryption(bytes32 handle, uint32 value, bytes calldata signature) internal {
        if (!Fhe.isDecryption(handle, value, signature)) revert InvalidDecryption(handle);
    }

    /// @dev Returns the first second after a Daily's day.
    function _dayEnd() internal view returns (uint256) {
        return (uint256(_game.terms.number) + 1) * 1 days;
    }

    /// @dev In a Daily or a Challenge others may still be playing, so the word cannot be made public. The player who
    /// has finished is allowed to decrypt it privately instead.
    function _finish(Board storage board, Status status) private {
        board.status = status;
        Mode mode = _game.terms.mode;
        if (mode == Mode.Daily || mode == Mode.Challenge) _game.word.show(msg.sender, address(_factory));
    }

    /// @dev Reverts if the caller has sent these arguments before, and records them otherwise. Handles cannot be
    /// compared instead, since on some FHE hosts the same computation gets another handle in each block.
    function _refuseRepeat(uint256 rows, bytes32 arguments) private {
        for (uint256 row = 0; row < rows; ++row) {
            if (_sent[msg.sender][row] == arguments) revert GuessAlreadySent(row);
        }
        _sent[msg.sender][rows] = arguments;
    }

    function _showRow(euint32 letters, euint32 colours, address reader) private {
        letters.show(reader, address(_factory));
        colours.show(reader, address(_factory));
    }

    /// @dev Whether a guess that is made now could earn a minted win. It cannot where the player may know the word:
    /// anyone can reveal a Daily once its day is over, and a Challenge's creator can tell a friend.
    function _guessesCount() private view returns (bool) {
        if (_game.terms.mode == Mode.Daily) return block.timestamp < _dayEnd();
        return _game.terms.mode != Mode.Challenge;
    }

    /// @dev Returns the caller's board, which may be full. Reverts if the caller has none, if the game is void or has
    /// no word yet, or if the board is already won or given up.
    function _unsettledBoard() private view returns (Board storage board) {
        board = _boards[msg.sender];
        if (board.status == Status.None) revert NotAPlayer(msg.sender);
        _checkNotVoid();
        if (!_game.word.exists()) revert WordNotSubmitted();
        if (board.status == Status.Won || board.status == Status.GaveUp) {
            revert BoardFinished(msg.sender, board.status);
        }
    }

    function _row(Board storage board, uint256 row) private view returns (Row storage) {
        if (row >= board.rows.length) revert NoSuchRow(row, board.rows.length);
        return board.rows[row];
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint16, euint32, euint128, InEuint32} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";
import {Scoring} from "./libraries/Scoring.sol";

/// @title FHEordle
/// @notice See {IFHEordle}. Each game is a minimal clone of this contract.
/// @dev A mode is a `start…` function, which sets the secret and opens boards, and a rule in
/// `revealWord`. Everything else works on the caller's board, and is the same in every mode.
contract FHEordle is IFHEordle {
    using Scoring for Scoring.Constants;

    uint256 private constant MAX_GUESSES = 6;

    IFHEordleFactory private immutable _factory = IFHEordleFactory(msg.sender);

    /// @inheritdoc IFHEordle
    Mode public mode;

    bool private _revealed;
    euint16 private _index;
    euint32 private _word;
    euint128 private _spreadWord;
    mapping(address player => Board) private _boards;

    /// @inheritdoc IFHEordle
    function startSolo(address player) external {
        if (msg.sender != address(_factory)) revert NotFactory(msg.sender);
        if (FHE.isInitialized(_word)) revert AlreadyStarted();

        mode = Mode.Solo;
        _boards[player].status = Status.Playing;
        (euint16 index, euint32 word) = _factory.answers().draw();
        _keepSecret(index, word);
    }

    /// @inheritdoc IFHEordle
    function guessWord(InEuint32 calldata pad, uint32 paddedGuess) external {
        Board storage board = _openBoard();
        if (board.status == Status.Full) revert NoGuessesLeft(msg.sender);

        Scoring.Constants memory circuit = _factory.scoringConstants();
        euint32 letters = circuit.unpad(FHE.asEuint32(pad), paddedGuess);
        _refuseRepeat(board, letters);
        euint32 colours = circuit.score(_spreadWord, letters);

        emit GuessScored(msg.sender, board.rows.length, letters, colours);
        board.rows.push(Row(letters, colours));
        if (board.rows.length == MAX_GUESSES) board.status = Status.Full;
        FHE.allowSender(letters);
        FHE.allowSender(colours);
    }

    /// @inheritdoc IFHEordle
    function claimWin(uint256 row, bytes calldata signature) external {
        Board storage board = _openBoard();
        euint32 colours = _row(board, row).colours;
        if (!FHE.verifyDecryptResultSafe(colours, Scoring.ALL_CORRECT, signature)) revert InvalidDecryption(colours);

        board.status = Status.Won;
        board.winningRow = uint8(row);
        emit WinClaimed(msg.sender, row);
    }

    /// @inheritdoc IFHEordle
    function giveUp() external {
        _openBoard().status = Status.GaveUp;
        emit GaveUp(msg.sender);
    }

    /// @inheritdoc IFHEordle
    function revealWord() external {
        if (_callersBoard().status == Status.Playing) revert BoardNotFinished(msg.sender);
        if (_revealed) revert AlreadyRevealed();

        _revealed = true;
        emit WordRevealed(_index, _word);
        FHE.allowPublic(_index);
        FHE.allowPublic(_word);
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
    function getSecret() external view returns (euint16 index, euint32 word, bool revealed) {
        return (_index, _word, _revealed);
    }

    /// @dev Only this contract is allowed on the secret, and no function lends that to a caller.
    function _keepSecret(euint16 index, euint32 word) private {
        _index = index;
        _word = word;
        _spreadWord = _factory.scoringConstants().spread(word);
        FHE.allowThis(index);
        FHE.allowThis(word);
        FHE.allowThis(_spreadWord);
    }

    function _callersBoard() private view returns (Board storage board) {
        board = _boards[msg.sender];
        if (board.status == Status.None) revert NotAPlayer(msg.sender);
    }

    /// @dev The caller's board, unless its result is settled.
    function _openBoard() private view returns (Board storage board) {
        board = _callersBoard();
        if (board.status == Status.Won || board.status == Status.GaveUp) {
            revert BoardFinished(msg.sender, board.status);
        }
    }

    function _row(Board storage board, uint256 row) private view returns (Row storage) {
        if (row >= board.rows.length) revert NoSuchRow(row, board.rows.length);
        return board.rows[row];
    }

    /// @dev A handle is a hash of its computation, so the same arguments give the same `letters`.
    function _refuseRepeat(Board storage board, euint32 letters) private view {
        for (uint256 row = 0; row < board.rows.length; ++row) {
            if (euint32.unwrap(board.rows[row].letters) == euint32.unwrap(letters)) revert GuessAlreadySent(row);
        }
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32} from "@host/Inputs.sol";
import {Boards} from "./Boards.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IScorer} from "./interfaces/IScorer.sol";
import {Fhe, euint16, euint32} from "./libraries/Fhe.sol";
import {WordLists} from "./libraries/WordLists.sol";

/// @title FHEordle
/// @notice Implements {IFHEordle}. Each game is a minimal clone of this contract.
/// @dev This contract handles the word: how it arrives, when it is revealed, and what is then proven. {Boards} handles
/// the players' guesses.
contract FHEordle is Boards {
    /// @notice How long the relayer has to answer before the player may cancel.
    uint256 public constant RELAYER_TIMEOUT = 5 minutes;

    modifier onlyMode(Mode mode) {
        if (_game.terms.mode != mode) revert WrongMode(_game.terms.mode);
        _;
    }

    constructor(IScorer scorer) Boards(scorer) {}

    /// @inheritdoc IFHEordle
    function initialize(Terms calldata terms, euint16 index, euint32 word) external onlyFactory {
        _game.terms = terms;
        _game.createdAt = uint40(block.timestamp);
        if (index.exists()) {
            _game.index = index;
            index.keep();
        }
        if (word.exists()) _keepWord(word);
    }

    /// @inheritdoc IFHEordle
    function submitWord(Input32 calldata word) external onlyMode(Mode.Relayed) {
        if (msg.sender != _game.terms.host) revert NotRelayer(msg.sender);
        _checkAwaitsWord();

        _keepWord(Fhe.admit(word, address(_factory)).and(_wordBits));
        _recordBlock(address(0));
        emit WordSubmitted(_game.word);
    }

    /// @inheritdoc IFHEordle
    function cancel() external onlyMode(Mode.Relayed) {
        if (msg.sender != _game.terms.invitee) revert NotAPlayer(msg.sender);
        _checkAwaitsWord();
        uint256 cancellableAt = _game.createdAt + RELAYER_TIMEOUT;
        bool isRefused = block.timestamp < _factory.refusedUntil(msg.sender);
        if (block.timestamp < cancellableAt && !isRefused) revert TooEarlyToCancel(cancellableAt);

        _setVerdict(Verdict.Cancelled);
    }

    /// @inheritdoc IFHEordle
    function revealWord() external {
        _checkRevealable();
        if (_game.revealed) revert AlreadyRevealed();

        _game.revealed = true;
        _recordBlock(address(0));
        emit WordRevealed(_game.index, _game.word);
        if (_game.index.exists()) _game.index.publish();
        _game.word.publish();
    }

    /// @inheritdoc IFHEordle
    function checkProof(
        Decryption calldata index,
        Decryption calldata word,
        uint32 answer,
        bytes32[] calldata proof
    ) external onlyMode(Mode.Relayed) {
        if (!_game.revealed) revert NotRevealed();
        _checkDecryption(euint16.unwrap(_game.index), index.value, index.signature);
        _checkDecryption(euint32.unwrap(_game.word), word.value, word.signature);
        WordLists.checkAnswer(_factory.answersRoot(), uint16(index.value), answer, proof);

        _setVerdict(word.value == answer ? Verdict.Fair : Verdict.WrongWord);
    }

    /// @inheritdoc IFHEordle
    function disproveWord(Decryption calldata word, WordLists.Page calldata page) external onlyMode(Mode.Challenge) {
        _checkDecryption(euint32.unwrap(_game.word), word.value, word.signature);
        if (WordLists.isInDictionary(_factory.dictionaryRoot(), word.value, page)) {
            revert WordIsInDictionary(word.value);
        }
        _setVerdict(Verdict.NotAWord);
    }

    /// @inheritdoc IFHEordle
    function proveWin(address player, GuessProof[] calldata guesses) external onlyFactory {
        Board storage board = _boards[player];
        _checkEarnsWin(player, board);
        if (guesses.length != board.rows.length) revert WrongProofCount(guesses.length, board.rows.length);

        // The winning row equals the secret word, so checking every row checks the secret word too.
        bytes32 root = _factory.dictionaryRoot();
        for (uint256 row = 0; row < guesses.length; ++row) {
            Decryption calldata letters = guesses[row].letters;
            _checkDecryption(euint32.unwrap(board.rows[row].letters), letters.value, letters.signature);
            if (!WordLists.isInDictionary(root, letters.value, guesses[row].page)) {
                revert NotInDictionary(row, letters.value);
            }
        }
        board.minted = true;
        _recordBlock(player);
        emit WinProven(player);
    }

    /// @inheritdoc IFHEordle
    function getGame() external view returns (Game memory) {
        return _game;
    }

    /// @inheritdoc IFHEordle
    function getWordId() external view returns (euint16) {
        return _game.index;
    }

    function _keepWord(euint32 word) private {
        _game.word = word;
        word.keep();
        word.lend(address(_scorer));
        _scorer.keepWord(word);
    }

    /// @dev A game gets one verdict, for good. Reverts if it has one already.
    function _setVerdict(Verdict verdict) private {
        if (_game.verdict != Verdict.Unchecked) revert AlreadyChecked(_game.verdict);
        _game.verdict = verdict;
        _recordBlock(address(0));
        emit VerdictReached(verdict);
    }

    function _checkAwaitsWord() private view {
        _checkNotVoid();
        if (_game.word.exists()) revert WordAlreadySubmitted();
    }

    function _checkRevealable() private view {
        Terms storage terms = _game.terms;
        if (terms.mode == Mode.Daily) {
            if (block.timestamp < _dayEnd()) revert DayNotOver(_dayEnd());
        } else if (terms.invitee == address(0)) {
            if (terms.host != msg.sender) revert NotHost(msg.sender);
        } else if (_boards[terms.invitee].status <= Status.Playing) {
            revert BoardNotFinished(terms.invitee);
        }
    }

    function _checkEarnsWin(address player, Board storage board) private view {
        _checkNotVoid();
        if (board.status != Status.Won) revert WinNotClaimed(player);
        if (board.minted) revert AlreadyMinted(player);
        if (player == _game.terms.host) revert OwnGame(player);
        if (board.winningRow >= board.countingRows) revert WinDoesNotCount(player);
        if (!_game.revealed) revert NotRevealed();
        if (_game.terms.mode == Mode.Relayed && _game.verdict != Verdict.Fair) revert WordNotChecked();
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32} from "@host/Inputs.sol";
import {IHostErrors} from "@vendor/IHostErrors.sol";
import {GameState} from "./game/GameState.sol";
import {Races} from "./game/Races.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";
import {IScorer} from "./interfaces/IScorer.sol";
import {euint16, euint32} from "./libraries/Fhe.sol";
import {WordLists} from "./libraries/WordLists.sol";

/// @title FHEordle
/// @notice Implements {IFHEordle}. Each game is a minimal clone of this contract.
/// @dev This contract handles the word: how it arrives, when it is revealed, and what is then proven. {Boards} handles
/// the players' guesses, and {Races} a race's seats and ranking. A game orders no FHE task itself, because an FHE host
/// may admit only the contracts on a list, and a new clone cannot be on it. The factory and the scorer order its tasks.
contract FHEordle is Races, IHostErrors {
    /// @notice How long the relayer has to answer before the player may cancel.
    uint256 public constant RELAYER_TIMEOUT = 5 minutes;

    /// @notice How long a Solo game may hold a deck without a move, before anyone may reveal its word.
    uint256 public constant IDLE_TIMEOUT = 7 days;

    uint256 private constant NEVER = type(uint40).max;

    constructor(IScorer scorer) GameState(scorer) {}

    /// @inheritdoc IFHEordle
    function initialize(Terms calldata terms, euint16 index, euint32 word) external {
        if (address(_factory) != address(0)) revert NotFactory(msg.sender);
        _factory = IFHEordleFactory(msg.sender);
        _mode = terms.mode;
        _number = terms.number;
        _createdAt = uint40(block.timestamp);
        _setter = terms.host;
        _keepSecrets(index, word);
    }

    /// @inheritdoc IFHEordle
    function takeWord(euint16 index, euint32 word) external onlyFactory {
        _keepSecrets(index, word);
    }

    /// @inheritdoc IFHEordle
    function submitWord(Input32 calldata word) external onlyMode(Mode.Relayed) {
        if (msg.sender != _setter) revert NotRelayer(msg.sender);
        _checkAwaitsWord();

        _submissionBlock = _currentBlock();
        _keepWord(_factory.admitWord(word, msg.sender));
        emit WordSubmitted(_word);
    }

    /// @inheritdoc IFHEordle
    function cancel() external onlyMode(Mode.Relayed) {
        if (msg.sender != _invitee()) revert NotAPlayer(msg.sender);
        _checkAwaitsWord();
        uint256 cancellableAt = _createdAt + RELAYER_TIMEOUT;
        bool isRefused = block.timestamp < _factory.refusedUntil(msg.sender);
        if (block.timestamp < cancellableAt && !isRefused) revert TooEarlyToCancel(cancellableAt);

        _setVerdict(Verdict.Cancelled);
    }

    /// @inheritdoc IFHEordle
    function revealWord() external {
        _checkRevealable();
        if (_isRevealed()) revert AlreadyRevealed();
        if (!_word.exists()) revert WordNotSubmitted();

        _revealBlock = uint40(_currentBlock());
        emit WordRevealed(_index, _word);
        if (_index.exists()) _index.publish();
        _word.publish();
        if (_mode == Mode.Race) _publishResults();
    }

    /// @inheritdoc IFHEordle
    function checkProof(
        Decryption calldata index,
        Decryption calldata word,
        uint32 answer,
        bytes32[] calldata proof
    ) external onlyMode(Mode.Relayed) {
        if (!_isRevealed()) revert NotRevealed();
        _checkDecryption(euint16.unwrap(_index), index.value, index.signature);
        _checkDecryption(euint32.unwrap(_word), word.value, word.signature);
        WordLists.checkAnswer(_factory.answersRoot(), uint16(index.value), answer, proof);

        _setVerdict(word.value == answer ? Verdict.Fair : Verdict.WrongWord);
    }

    /// @inheritdoc IFHEordle
    function disputeWord(euint32 word) external onlyMode(Mode.Challenge) {
        if (_boards[msg.sender].status <= Status.Playing) revert BoardNotFinished(msg.sender);
        if (euint32.unwrap(word) != euint32.unwrap(_word)) revert NotTheWord(word);
        _isDisputed = true;
        _word.publish();
    }

    /// @inheritdoc IFHEordle
    function disproveWord(Decryption calldata word, WordLists.Page calldata page) external onlyMode(Mode.Challenge) {
        _checkDecryption(euint32.unwrap(_word), word.value, word.signature);
        if (WordLists.isInDictionary(_factory.dictionaryRoot(), word.value, page)) {
            revert WordIsInDictionary(word.value);
        }
        _setVerdict(Verdict.NotAWord);
    }

    /// @inheritdoc IFHEordle
    function proveWin(address player, GuessProof[] calldata guesses) external onlyFactory {
        StoredBoard storage board = _boards[player];
        _checkEarnsWin(player, board);
        if (guesses.length != board.winningRow) revert WrongProofCount(guesses.length, board.winningRow);
        board.minted = true;
        _recordEvent(board);
        emit WinProven(player);

        // The winning row needs no proof. It equals the secret word, which was drawn from the answers or checked.
        bytes32 root = _factory.dictionaryRoot();
        for (uint256 row = 0; row < guesses.length; ++row) {
            uint32 word = _openRow(board, row, guesses[row].pad);
            if (!WordLists.isInDictionary(root, word, guesses[row].page)) revert NotInDictionary(row, word);
        }
    }

    /// @inheritdoc IFHEordle
    function revealableAt() public view returns (uint256) {
        if (_mode == Mode.Daily) return _dayEnd();
        if (_mode == Mode.Race) return _raceEnd();
        StoredBoard storage board = _boards[_invitee()];
        if (board.status > Status.Playing) return board.movedAt;
        bool mayBeAbandoned = _mode == Mode.Solo && (_isRevealed() || _factory.holdsDeck(address(this)));
        return mayBeAbandoned ? board.movedAt + IDLE_TIMEOUT : NEVER;
    }

    function _keepSecrets(euint16 index, euint32 word) private {
        _index = index;
        if (word.exists()) _keepWord(word);
        if (index.exists()) index.keep();
    }

    function _keepWord(euint32 word) private {
        _word = word;
        word.keep();
        word.lend(address(_scorer));
        _scorer.keepWord(word);
    }

    /// @dev A game gets one verdict, for good. Reverts if it has one already.
    function _setVerdict(Verdict verdict) private {
        if (_verdict != Verdict.Unchecked) revert AlreadyChecked(_verdict);
        _verdict = verdict;
        _verdictBlock = _currentBlock();
        emit VerdictReached(verdict);
    }

    function _checkAwaitsWord() private view {
        _checkNotVoid();
        if (_word.exists()) revert WordAlreadySubmitted();
    }

    function _checkRevealable() private view {
        if (block.timestamp >= revealableAt()) return;
        if (_mode == Mode.Daily) revert DayNotOver(_dayEnd());
        if (_mode == Mode.Race) revert RaceNotOver(_deadline());
        address invitee = _invitee();
        if (invitee != address(0)) revert BoardNotFinished(invitee);
        if (msg.sender != _setter) revert NotHost(msg.sender);
    }

    function _checkEarnsWin(address player, StoredBoard storage board) private view {
        _checkNotVoid();
        if (board.status != Status.Won) revert WinNotClaimed(player);
        if (board.minted) revert AlreadyMinted(player);
        if (player == _setter) revert OwnGame(player);
        if (board.winningRow >= board.countingRows) revert WinDoesNotCount(player);
        if (!_isRevealed()) revert NotRevealed();
        if (_mode == Mode.Relayed && _verdict != Verdict.Fair) revert WordNotChecked();
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IAnswerTable} from "../interfaces/IAnswerTable.sol";
import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IWordSupply} from "../interfaces/IWordSupply.sol";
import {Fhe, euint16, euint32} from "../libraries/Fhe.sol";
import {Paging} from "../libraries/Paging.sol";
import {GameLists} from "./GameLists.sol";

/// @title WordSupply
/// @notice The part of {FHEordleFactory} that implements {IWordSupply}. The table keeps the decks' cards, and this
/// contract sees to it that a deck serves one game at a time, and is dealt again before it serves the next.
abstract contract WordSupply is GameLists {
    struct Deck {
        /// @dev This keeps the slot from ever being cleared, since filling it again would cost far more.
        bool exists;
        address holder;
        /// @dev While the deck is free, the deck behind it in the queue.
        uint32 next;
    }

    struct Drawn {
        euint16 index;
        euint32 word;
    }

    /// @dev Games that run out within this time of each other count as a crowd.
    uint256 private constant CROWD_TIME = 1 minutes;

    /// @inheritdoc IWordSupply
    IAnswerTable public immutable answers;

    mapping(uint32 deck => Deck) private _decks;

    /// @dev The fields of a {Pool}. They share a slot with the queue's ends, which change whenever they do.
    uint32 private _deckCount;
    uint32 private _freeCount;
    uint32 private _steps;
    uint32 private _starts;
    uint40 private _ranOutAt;

    /// @dev The free decks wait in a queue, so that the FHE host has the longest time to compute each one's next word.
    /// These are its ends, which mean nothing while no deck is free.
    uint32 private _firstFree;
    uint32 private _lastFree;

    /// @dev The stock is a queue too. Its first `_stockTaken` entries are used up.
    Drawn[] private _stock;
    uint256 private _stockTaken;

    constructor(IAnswerTable answers_) {
        answers = answers_;
    }

    /// @inheritdoc IWordSupply
    function makeDeck() external {
        uint32 deck = _deckCount + 1;
        ++_steps;
        if (!answers.dealDeck(deck)) return;
        _deckCount = deck;
        _decks[deck].exists = true;
        _addToQueue(deck);
        emit DeckMade(deck);
    }

    /// @inheritdoc IWordSupply
    function returnDeck(address game, IFHEordle.Decryption calldata index) external {
        _addToQueue(_takeBack(game, index));
    }

    /// @inheritdoc IWordSupply
    function passDeck(address from, IFHEordle.Decryption calldata index, address to) external {
        if (_games[to].stepsLeft != answers.stepsPerDraw()) revert DrawHasBegun(to);
        _games[to].stepsLeft = 0;
        (euint16 drawn, euint32 word) = _lendDeck(_takeBack(from, index), to);
        _deliver(to, drawn, word);
    }

    /// @inheritdoc IWordSupply
    function drawWord(address game, uint8 stepsLeft) external {
        GameRecord storage record = _games[game];
        if (stepsLeft == 0 || stepsLeft != record.stepsLeft) return;
        record.stepsLeft = stepsLeft - 1;
        (euint16 index, euint32 word) = answers.drawStep(game);
        if (stepsLeft == 1) _deliver(game, index, word);
    }

    /// @inheritdoc IWordSupply
    function stockWord() external {
        (euint16 index, euint32 word) = answers.draw();
        _stock.push(Drawn(index, word));
        emit WordStocked(word);
        index.keep();
        word.keep();
    }

    /// @inheritdoc IWordSupply
    function getPool() external view returns (Pool memory) {
        return Pool(_deckCount, _freeCount, _steps, _starts, _ranOutAt);
    }

    /// @inheritdoc IWordSupply
    function getDraw(address game) external view returns (PendingDraw memory) {
        GameRecord storage record = _games[game];
        return PendingDraw(record.stepsLeft, answers.stepsPerDraw(), record.isAlone);
    }

    /// @inheritdoc IWordSupply
    function getLoans(uint256 offset, uint256 limit) external view returns (Loan[] memory loans) {
        loans = new Loan[](Paging.pageSize(_deckCount, offset, limit));
        for (uint256 i = 0; i < loans.length; ++i) {
            address game = _decks[uint32(offset + i + 1)].holder;
            if (game != address(0)) loans[i] = Loan(game, IFHEordle(game).revealableAt());
        }
    }

    /// @inheritdoc IWordSupply
    function holdsDeck(address game) public view returns (bool) {
        return _games[game].deck != 0;
    }

    /// @inheritdoc IWordSupply
    function wordsInStock() public view returns (uint256) {
        return _stock.length - _stockTaken;
    }

    /// @dev Returns the word for a new game, which this contract may use until the transaction ends. If none is
    /// ready, both handles are 0, and the game has a draw to make.
    function _takeWord(address game) internal returns (euint16 index, euint32 word) {
        ++_starts;
        if (_freeCount > 0) return _lendDeck(_takeFromQueue(), game);
        if (wordsInStock() > 0) return _takeFromStock();

        GameRecord storage record = _games[game];
        record.stepsLeft = answers.stepsPerDraw();
        record.isAlone = block.timestamp >= _ranOutAt + CROWD_TIME;
        _ranOutAt = uint40(block.timestamp);
    }

    function _takeFromStock() private returns (euint16 index, euint32 word) {
        Drawn memory drawn = _stock[_stockTaken];
        delete _stock[_stockTaken];
        ++_stockTaken;
        return (drawn.index, drawn.word);
    }

    function _lendDeck(uint32 deck, address game) private returns (euint16 index, euint32 word) {
        _decks[deck].holder = game;
        _games[game].deck = deck;
        emit DeckLent(deck, game);
        return answers.drawFromDeck(deck);
    }

    /// @dev The deck is dealt before it serves again, so that no game can ever get the word that was just revealed.
    function _takeBack(address game, IFHEordle.Decryption calldata index) private returns (uint32 deck) {
        if (!holdsDeck(game)) revert NoDeckHeld(game);
        IFHEordle.Game memory state = IFHEordle(game).getGame();
        if (!state.revealed) revert IFHEordle.NotRevealed();
        bytes32 handle = euint16.unwrap(state.index);
        if (!Fhe.isDecryption(handle, index.value, index.signature)) revert IFHEordle.InvalidDecryption(handle);

        deck = _games[game].deck;
        _games[game].deck = 0;
        _decks[deck].holder = address(0);
        emit DeckReturned(deck, game);
        answers.dealAgain(deck, uint16(index.value));
    }

    function _deliver(address game, euint16 index, euint32 word) private {
        index.lend(game);
        word.lend(game);
        IFHEordle(game).takeWord(index, word);
    }

    function _takeFromQueue() private returns (uint32 deck) {
        deck = _firstFree;
        _firstFree = _decks[deck].next;
        --_freeCount;
    }

    function _addToQueue(uint32 deck) private {
        if (_freeCount == 0) _firstFree = deck;
        else _decks[_lastFree].next = deck;
        _lastFree = deck;
        ++_freeCount;
    }
}

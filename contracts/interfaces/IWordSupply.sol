// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32} from "../libraries/Fhe.sol";
import {IAnswerTable} from "./IAnswerTable.sol";
import {IFHEordle} from "./IFHEordle.sol";

/// @title IWordSupply
/// @notice Where a factory's games get their words. A game borrows the deck that has been free the longest. With no
/// deck free it takes the oldest word in stock, and with none in stock it makes a plain draw.
/// @dev Anyone may add to the pool of decks or to the stock, and learns nothing by it.
interface IWordSupply {
    /// @notice The state of the pool.
    struct Pool {
        /// @dev How many decks are complete, and how many of those no game holds.
        uint32 decks;
        uint32 free;
        /// @dev How often `makeDeck` has been called.
        uint32 steps;
    }

    /// @notice Who holds a deck. Both fields are 0 for a free deck.
    struct Loan {
        address game;
        /// @dev See {IFHEordle-revealableAt}. From then on, anyone can bring the deck back.
        uint256 revealableAt;
    }

    event WordStocked(euint32 word);
    event DeckMade(uint32 indexed deck);
    event DeckLent(uint32 indexed deck, address indexed game);
    event DeckReturned(uint32 indexed deck, address indexed game);

    error NoDeckHeld(address game);

    /// @notice Does the next step towards a new deck. The deck joins the pool after {IDecks-stepsPerDeck} calls, which
    /// need not come from one account.
    function makeDeck() external;

    /// @notice Takes a deck back from a game whose word is revealed, and deals it again. Anyone may call it.
    /// @dev The signed index decides which cards are dealt again, so the caller has no choice in that.
    /// @param index The decrypted `getWordId` of the game.
    function returnDeck(address game, IFHEordle.Decryption calldata index) external;

    /// @notice Makes a plain draw in advance, for a game that finds no deck free.
    function stockWord() external;

    /// @notice The state of the pool.
    function getPool() external view returns (Pool memory);

    /// @notice Up to `limit` of the pool's decks, oldest first, starting at `offset`.
    function getLoans(uint256 offset, uint256 limit) external view returns (Loan[] memory);

    /// @notice Whether `game` has borrowed a deck that has not come back yet.
    function holdsDeck(address game) external view returns (bool);

    /// @notice How many words are in stock.
    function wordsInStock() external view returns (uint256);

    /// @notice The list that games draw from.
    function answers() external view returns (IAnswerTable);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32} from "../libraries/Fhe.sol";
import {IAnswerTable} from "./IAnswerTable.sol";
import {IFHEordle} from "./IFHEordle.sol";

/// @title IWordSupply
/// @notice Where a factory's games get their words. A game borrows the deck that has been free the longest. With no
/// deck free it takes the oldest word in stock. With none in stock it starts without a word, and `drawWord` gives it
/// one.
/// @dev So a start never fails for want of a word, and never takes more gas than it does with a deck. Anyone may add to
/// the pool, to the stock or to a game's draw, and learns nothing by it.
interface IWordSupply {
    /// @notice The state of the pool.
    struct Pool {
        /// @dev How many decks are complete, and how many of those no game holds.
        uint32 decks;
        uint32 free;
        /// @dev How often `makeDeck` has been called.
        uint32 steps;
        /// @dev How many games have asked for a word.
        uint32 starts;
        /// @dev When a game last started without a word.
        uint40 ranOutAt;
    }

    /// @notice The draw of a game that started without a word.
    struct PendingDraw {
        /// @dev How many calls of `drawWord` remain, of `steps` in all. It is 0 for a game that has its word.
        uint8 stepsLeft;
        uint8 steps;
        /// @dev Whether no other game had run out in the minute before. Clients leave `passDeck` to such a game, so
        /// that a crowd does not pay to recover one deck many times.
        bool isAlone;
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
    error DrawHasBegun(address game);

    /// @notice Does the next step towards a new deck. The deck joins the pool after {IDecks-stepsPerDeck} calls, which
    /// need not come from one account.
    function makeDeck() external;

    /// @notice Takes a deck back from a game whose word is revealed, and deals it again. Anyone may call it.
    /// @dev The signed index decides which cards are dealt again, so the caller has no choice in that.
    /// @param index The decrypted `getWordId` of the game.
    function returnDeck(address game, IFHEordle.Decryption calldata index) external;

    /// @notice Takes a deck back as `returnDeck` does, and lends it at once to a game that has no word.
    /// @dev Reverts once that game's draw has taken a step, so that a game never has two words to choose from.
    function passDeck(address from, IFHEordle.Decryption calldata index, address to) external;

    /// @notice Takes the next step of a game's draw. The last step gives the game its word. Anyone may call it.
    /// @param stepsLeft What the caller saw in `getDraw`. If someone else has taken that step, the call does nothing.
    /// So it neither fails nor runs a step that it was not estimated for.
    function drawWord(address game, uint8 stepsLeft) external;

    /// @notice Makes a plain draw in advance, for a game that finds no deck free.
    function stockWord() external;

    /// @notice The state of the pool.
    function getPool() external view returns (Pool memory);

    /// @notice How far a game's draw is.
    function getDraw(address game) external view returns (PendingDraw memory);

    /// @notice Up to `limit` of the pool's decks, oldest first, starting at `offset`.
    function getLoans(uint256 offset, uint256 limit) external view returns (Loan[] memory);

    /// @notice Whether `game` has borrowed a deck that has not come back yet.
    function holdsDeck(address game) external view returns (bool);

    /// @notice How many words are in stock.
    function wordsInStock() external view returns (uint256);

    /// @notice The list that games draw from.
    function answers() external view returns (IAnswerTable);
}

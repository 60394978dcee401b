// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint16, euint32} from "../libraries/Fhe.sol";

/// @title IDecks
/// @notice Keeps decks. A deck is a set of secret cards that were drawn ahead. Drawing from it gives a uniform
/// choice among the answers, and once that word is public, dealing three cards again makes the deck as good as new.
/// @dev Anyone may keep decks here, and each caller has its own, by numbers that it chooses. Nobody but this contract
/// may use a deck's cards, so dealing a deck tells the dealer nothing.
interface IDecks {
    error DeckIncomplete(uint256 deck);
    error NoSuchIndex(uint16 index, uint16 wordCount);

    /// @notice Deals the next few cards of a new deck, which is too large for one transaction. It does nothing to a
    /// complete deck, and reverts until the whole list is loaded.
    function dealDeck(uint256 deck) external returns (bool isComplete);

    /// @notice Draws a word from a complete deck. The caller may use both handles until this transaction ends.
    /// @dev A second draw may give the same word, so the caller must call `dealAgain` first.
    function drawFromDeck(uint256 deck) external returns (euint16 index, euint32 word);

    /// @notice Replaces the cards behind a deck's last draw, so that the next is independent of it.
    /// @param drawnIndex That draw's index. The caller must have proof of it, since with any other index the next
    /// draw is neither uniform nor secret.
    function dealAgain(uint256 deck, uint16 drawnIndex) external;

    /// @notice How many calls of `dealDeck` complete a deck.
    function stepsPerDeck() external view returns (uint256);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IDecks} from "../interfaces/IDecks.sol";
import {Fhe, const32, euint16, euint32, euint64} from "../libraries/Fhe.sol";
import {Piles} from "./Piles.sol";

/// @title Decks
/// @notice Implements {IDecks}.
/// @dev A deck is a tree with a card at each node. The lowest nodes are the {Piles}, and each holds a card that was
/// drawn from its pile. Every other node holds the card of one of its children, chosen in secret, with a chance in
/// proportion to the number of words below that child. So the root's card is a uniform draw from the whole list.
///
/// The root's card is chosen only when it is drawn, so it takes no storage and no lasting grant.
///
/// That card depends only on the choices along its own path from the root, so revealing it tells nothing of any other
/// choice. Making exactly those choices again leaves a deck that is as good as new.
///
/// The piles are numbered first and the root last. Each run of four nodes has the next free number as its parent. With
/// 32 piles, nodes 32 to 39 are their parents, 40 and 41 are the parents of those, and 42 is the root.
abstract contract Decks is Piles {
    uint256 private constant MAX_CHILDREN = 4;

    /// @dev Six cards from piles take 17M of the 20M HCU that fhEVM allows a transaction.
    uint256 private constant CARDS_PER_STEP = 6;

    uint256 private immutable _pileCount;
    uint256 private immutable _root;

    /// @dev For each node but a first child: the share of its parent's words that lie below its earlier siblings, in
    /// 32 bits. The share is rounded down, which moves a child's chance by less than 2^-32.
    mapping(uint256 node => const32) private _sharesBefore;
    mapping(address caller => mapping(uint256 deck => euint64[])) private _cards;

    constructor() {
        _pileCount = _countPiles();
        // Each parent stands for up to four nodes, until one node is left. Even a single pile has a root above it.
        _root = Math.max(1, _pileCount - 1 + Math.ceilDiv(_pileCount - 1, MAX_CHILDREN - 1));

        uint256[] memory sizes = new uint256[](_root + 1);
        for (uint256 pile = 0; pile < _pileCount; ++pile) {
            sizes[pile] = _pileSize(pile);
        }
        for (uint256 node = 0; node < _root; ++node) {
            sizes[_parentOf(node)] += sizes[node];
        }
        uint256 wordsBefore = 0;
        for (uint256 node = 1; node < _root; ++node) {
            wordsBefore = node % MAX_CHILDREN == 0 ? 0 : wordsBefore + sizes[node - 1];
            if (wordsBefore > 0) _sharesBefore[node] = Fhe.constant32((wordsBefore << 32) / sizes[_parentOf(node)]);
        }
    }

    /// @inheritdoc IDecks
    function dealDeck(uint256 deck) external whenLoaded returns (bool isComplete) {
        euint64[] storage cards = _cards[msg.sender][deck];
        uint256 end = Math.min(cards.length + CARDS_PER_STEP, _root);
        for (uint256 node = cards.length; node < end; ++node) {
            cards.push(_deal(cards, node));
        }
        return end == _root;
    }

    /// @inheritdoc IDecks
    function drawFromDeck(uint256 deck) external returns (euint16 index, euint32 word) {
        (index, word) = _readCard(_chooseChild(_completeDeck(deck), _root));
        index.lend(msg.sender);
        word.lend(msg.sender);
    }

    /// @inheritdoc IDecks
    function dealAgain(uint256 deck, uint16 drawnIndex) external {
        if (drawnIndex >= wordCount) revert NoSuchIndex(drawnIndex, wordCount);
        euint64[] storage cards = _completeDeck(deck);
        for (uint256 node = _pileOf(drawnIndex); node != _root; node = _parentOf(node)) {
            cards[node] = _deal(cards, node);
        }
    }

    /// @inheritdoc IDecks
    function stepsPerDeck() external view returns (uint256) {
        return Math.ceilDiv(_root, CARDS_PER_STEP);
    }

    /// @dev Returns a new card for a node whose children all have theirs.
    function _deal(euint64[] storage cards, uint256 node) private returns (euint64 card) {
        card = node < _pileCount ? _drawCard(node) : _chooseChild(cards, node);
        card.keep();
    }

    function _chooseChild(euint64[] storage cards, uint256 parent) private returns (euint64 card) {
        uint256 first = (parent - _pileCount) * MAX_CHILDREN;
        uint256 end = Math.min(first + MAX_CHILDREN, _root);
        euint32 fraction = Fhe.random32();
        card = cards[first];
        for (uint256 child = first + 1; child < end; ++child) {
            card = fraction.lt(_sharesBefore[child]).select(card, cards[child]);
        }
    }

    function _completeDeck(uint256 deck) private view returns (euint64[] storage cards) {
        cards = _cards[msg.sender][deck];
        if (cards.length < _root) revert DeckIncomplete(deck);
    }

    function _parentOf(uint256 node) private view returns (uint256) {
        return _pileCount + node / MAX_CHILDREN;
    }
}

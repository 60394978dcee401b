// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {Paging} from "../libraries/Paging.sol";

/// @title GameLists
/// @notice The part of {FHEordleFactory} that lists its games and its winners.
abstract contract GameLists is IFHEordleFactory {
    using Paging for address[];

    /// @dev Both fields share a slot, so that a loan costs no new storage.
    struct GameRecord {
        bool exists;
        /// @dev The number of the deck that the game holds, or 0. Decks count from 1.
        uint32 deck;
    }

    /// @dev The games are a mapping and not an array, so that the three other fields share a slot.
    struct PlayerRecord {
        address currentGame;
        uint48 gameCount;
        uint48 gamesWon;
        mapping(uint256 position => address) games;
    }

    /// @inheritdoc IFHEordleFactory
    mapping(uint32 day => address) public dailyGame;
    /// @inheritdoc IFHEordleFactory
    mapping(uint32 number => address) public challengeGame;
    /// @inheritdoc IFHEordleFactory
    mapping(uint32 number => address) public challengeKey;
    /// @inheritdoc IFHEordleFactory
    mapping(address key => address) public raceGame;
    /// @inheritdoc IFHEordleFactory
    mapping(address race => address) public rematchOf;

    mapping(address game => GameRecord) internal _games;
    mapping(address player => PlayerRecord) internal _players;
    mapping(address creator => address[]) internal _challenges;
    address[] internal _winners;
    address[] internal _relayed;

    /// @inheritdoc IFHEordleFactory
    function winners(
        uint256 offset,
        uint256 limit
    ) external view returns (address[] memory players, uint256[] memory wins) {
        players = _winners.page(offset, limit);
        wins = new uint256[](players.length);
        for (uint256 i = 0; i < players.length; ++i) {
            wins[i] = _players[players[i]].gamesWon;
        }
    }

    /// @inheritdoc IFHEordleFactory
    function gamesWon(address player) external view returns (uint256) {
        return _players[player].gamesWon;
    }

    /// @inheritdoc IFHEordleFactory
    function gameCount(address player) external view returns (uint256) {
        return _players[player].gameCount;
    }

    /// @inheritdoc IFHEordleFactory
    function gamesOf(address player, uint256 offset, uint256 limit) external view returns (address[] memory) {
        PlayerRecord storage record = _players[player];
        address[] memory games = new address[](Paging.pageSize(record.gameCount, offset, limit));
        for (uint256 i = 0; i < games.length; ++i) {
            games[i] = record.games[offset + i];
        }
        return games;
    }

    /// @inheritdoc IFHEordleFactory
    function currentGame(address player) external view returns (address) {
        return _players[player].currentGame;
    }

    /// @inheritdoc IFHEordleFactory
    function challengeCount(address creator) external view returns (uint256) {
        return _challenges[creator].length;
    }

    /// @inheritdoc IFHEordleFactory
    function challengesOf(address creator, uint256 offset, uint256 limit) external view returns (address[] memory) {
        return _challenges[creator].page(offset, limit);
    }

    /// @inheritdoc IFHEordleFactory
    function relayedCount() external view returns (uint256) {
        return _relayed.length;
    }

    /// @inheritdoc IFHEordleFactory
    function relayedGames(uint256 offset, uint256 limit) external view returns (address[] memory) {
        return _relayed.page(offset, limit);
    }

    /// @inheritdoc IFHEordleFactory
    function isGame(address game) public view returns (bool) {
        return _games[game].exists;
    }

    function _listForPlayer(address player, address game) internal {
        PlayerRecord storage record = _players[player];
        record.games[record.gameCount] = game;
        ++record.gameCount;
        record.currentGame = game;
    }
}

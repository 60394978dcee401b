// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {Paging} from "../libraries/Paging.sol";

/// @title GameLists
/// @notice The part of {FHEordleFactory} that makes its games' contracts, and lists the games and their winners.
abstract contract GameLists is IFHEordleFactory {
    using Paging for address[];

    /// @dev The fields share a slot, so that no loan, invitee or draw costs new storage.
    struct GameRecord {
        bool exists;
        /// @dev The number of the deck that the game holds, or 0. Decks count from 1.
        uint32 deck;
        address invitee;
        /// @dev These two are fields of a {PendingDraw}.
        uint8 stepsLeft;
        bool isAlone;
    }

    /// @dev The games are a mapping and not an array, so that the three other fields share a slot.
    struct PlayerRecord {
        address currentGame;
        uint48 gameCount;
        uint48 gamesWon;
        /// @dev A game that the player started has no entry, because its address follows from its position.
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

    address private immutable _implementation;

    constructor(address implementation) {
        _implementation = implementation;
    }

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
            address listed = record.games[offset + i];
            games[i] = listed == address(0) ? _startedAt(player, offset + i) : listed;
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
    function inviteeOf(address game) external view returns (address) {
        return _games[game].invitee;
    }

    /// @inheritdoc IFHEordleFactory
    function isGame(address game) public view returns (bool) {
        return _games[game].exists;
    }

    /// @dev Makes a game's contract. It must be initialized before any contract of a stranger's can run. Unless it is
    /// a Challenge, it must also be the next game that is listed for the sender.
    function _clone(IFHEordle.Mode mode) internal returns (address game) {
        // Every call of a clone of nothing would succeed, so its wins could be minted with no proof.
        if (_implementation.code.length == 0) revert NoGameContract(_implementation);
        game = mode == IFHEordle.Mode.Challenge
            ? Clones.clone(_implementation)
            : Clones.cloneDeterministic(_implementation, _saltOf(msg.sender, _players[msg.sender].gameCount));
        _games[game].exists = true;
        emit GameCreated(game, msg.sender, mode);
    }

    function _listForPlayer(address player, address game) internal {
        PlayerRecord storage record = _players[player];
        if (game != _startedAt(player, record.gameCount)) record.games[record.gameCount] = game;
        ++record.gameCount;
        record.currentGame = game;
        emit GameJoined(game, player);
    }

    /// @dev Returns the address that a game has if the player starts it at this position of their list.
    function _startedAt(address player, uint256 position) private view returns (address) {
        return Clones.predictDeterministicAddress(_implementation, _saltOf(player, position));
    }

    function _saltOf(address player, uint256 position) private pure returns (bytes32) {
        return keccak256(abi.encode(player, position));
    }
}

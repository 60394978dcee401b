// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {FHEordle} from "./FHEordle.sol";
import {IAnswerTable} from "./interfaces/IAnswerTable.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";
import {Scoring} from "./libraries/Scoring.sol";

/// @title FHEordleFactory
/// @notice See {IFHEordleFactory}.
contract FHEordleFactory is IFHEordleFactory {
    /// @inheritdoc IFHEordleFactory
    IAnswerTable public immutable answers;
    /// @inheritdoc IFHEordleFactory
    mapping(address game => bool) public isGame;

    address private immutable _implementation;
    Scoring.Constants private _scoringConstants;
    mapping(address player => address[]) private _games;

    constructor(IAnswerTable answers_) {
        answers = answers_;
        _implementation = address(new FHEordle());
        _scoringConstants = Scoring.encryptConstants();
    }

    /// @inheritdoc IFHEordleFactory
    function createGame() external returns (address game) {
        game = Clones.clone(_implementation);
        isGame[game] = true;
        _games[msg.sender].push(game);
        emit GameCreated(game, msg.sender, IFHEordle.Mode.Solo);
        IFHEordle(game).startSolo(msg.sender);
    }

    /// @inheritdoc IFHEordleFactory
    function gameCount(address player) external view returns (uint256) {
        return _games[player].length;
    }

    /// @inheritdoc IFHEordleFactory
    function gamesOf(address player, uint256 offset, uint256 limit) external view returns (address[] memory page) {
        address[] storage games = _games[player];
        page = new address[](Math.min(limit, Math.saturatingSub(games.length, offset)));
        for (uint256 i = 0; i < page.length; ++i) {
            page[i] = games[offset + i];
        }
    }

    /// @inheritdoc IFHEordleFactory
    function scoringConstants() external view returns (Scoring.Constants memory) {
        return _scoringConstants;
    }
}

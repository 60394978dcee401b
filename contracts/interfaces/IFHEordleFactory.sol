// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Scoring} from "../libraries/Scoring.sol";
import {IAnswerTable} from "./IAnswerTable.sol";
import {IFHEordle} from "./IFHEordle.sol";

/// @title IFHEordleFactory
/// @notice Creates games and lists them. It has no owner, and nothing in it can be changed.
interface IFHEordleFactory {
    event GameCreated(address indexed game, address indexed creator, IFHEordle.Mode indexed mode);

    /// @notice Starts a Solo game for the caller, and draws its word.
    function createGame() external returns (address game);

    /// @notice How many games `player` has a board in.
    function gameCount(address player) external view returns (uint256);

    /// @notice Up to `limit` of the player's games, oldest first, starting at `offset`.
    function gamesOf(address player, uint256 offset, uint256 limit) external view returns (address[] memory);

    /// @notice Whether this factory made `game`.
    function isGame(address game) external view returns (bool);

    /// @notice The list that games draw from.
    function answers() external view returns (IAnswerTable);

    /// @notice The scoring circuit's operands, shared by all games.
    function scoringConstants() external view returns (Scoring.Constants memory);
}

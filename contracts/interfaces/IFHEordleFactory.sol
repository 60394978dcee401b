// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32} from "@host/Inputs.sol";
import {euint8, euint32, euint128} from "../libraries/Fhe.sol";
import {IFHEordle} from "./IFHEordle.sol";
import {IRace} from "./IRace.sol";
import {IRowKeeper} from "./IRowKeeper.sol";
import {IScorer} from "./IScorer.sol";
import {IWordSupply} from "./IWordSupply.sol";

/// @title IFHEordleFactory
/// @notice Creates games, lists them and counts proven wins. It has no owner, and its settings never change.
/// @dev Each method that opens a board also deals its first pad, under the caller's `nonce`. See {IFHEordle-dealPad}.
interface IFHEordleFactory is IWordSupply, IRowKeeper {
    event GameCreated(address indexed game, address indexed creator, IFHEordle.Mode indexed mode);
    event GameJoined(address indexed game, address indexed player);
    event WinMinted(address indexed player, address indexed game, uint256 gamesWon);
    event RelayerRefused(address indexed player, uint256 until);

    error NoSuchDay(uint32 day, uint32 firstDay, uint32 today);
    error NoSuchChallenge(uint32 number);
    error NoRelayer();
    error RelayerRefuses(uint256 until);
    error NoGameContract(address implementation);
    error UnknownGame(address game);
    error NoSuchRace(address key);
    error RaceExists(address key);
    error InvalidTicket(address key, address player);

    /// @notice Starts a Solo game for the caller. {IWordSupply} says where its word comes from.
    function createGame(uint48 nonce) external returns (address game);

    /// @notice Opens the caller's board on a day's Daily, for any day from `firstDay` to today. The first player to
    /// join creates the game, which takes its word as a Solo game does.
    /// @dev The day is an argument so that a transaction which is mined after midnight still joins the intended game.
    function joinDaily(uint32 day, uint48 nonce) external returns (address game);

    /// @notice Starts a Relayed game for the caller. It draws an index, which the relayer turns into the word.
    function createRelayedGame(uint48 nonce) external returns (address game);

    /// @notice Records that the relayer will not serve `player` before `until`. The zero address stands for everyone.
    /// Only the relayer may call it, and each call replaces the last one for the same address.
    /// @dev A refused player cannot start a Relayed game, and can cancel at once a game that has no word.
    function refuse(address player, uint256 until) external;

    /// @notice Creates a Challenge with the caller's encrypted word.
    /// @dev The word is not checked against the dictionary. See {IFHEordle-disproveWord}.
    /// @param friend The only account that may play, or 0 for anyone who has the invitation.
    /// @param key The address of a new private key, which the invitation holds.
    function createChallenge(Input32 calldata word, address friend, address key) external returns (address game);

    /// @notice Opens the caller's board on a Challenge.
    /// @param ticket The signature of the Challenge's key for the caller, as {Tickets} defines it.
    function joinChallenge(uint32 number, bytes calldata ticket, uint48 nonce) external returns (address game);

    /// @notice Starts a race, in which the caller takes the first seat. It gets its word as a Solo game does.
    /// @dev The creator needs a ticket too. Otherwise someone who saw this call pending could make the key's race
    /// first, and so have a seat in the race that the invitation names.
    /// @param key The address of a new private key, which the invitation holds. A key names one race, for good.
    /// @param ticket That key's signature for the caller, as {Tickets} defines it.
    function createRace(
        address key,
        bytes calldata ticket,
        bytes32 name,
        IRace.RaceTerms calldata terms,
        uint48 nonce
    ) external returns (address game);

    /// @notice Takes a seat in the race of a key. See {IRace-takeSeat}.
    /// @param ticket The key's signature for the caller, as {Tickets} defines it.
    function joinRace(address key, bytes calldata ticket, bytes32 name, uint48 nonce) external returns (address game);

    /// @notice Takes a seat in the rematch of a race that is over, under the name that the caller had there. The first
    /// to call it starts the rematch, with the same duration and a seat for each player of `previous`.
    /// @dev Reverts unless the caller played in `previous`, and had a rival there.
    function joinRematch(address previous, uint48 nonce) external returns (address game);

    /// @notice Adds one to the caller's `gamesWon`, once for each board.
    /// @dev The win must be claimed, and the word revealed. A Relayed game must have passed `checkProof`,
    /// and not be the relayer's own. A Daily must be won within its day. A Challenge or a race never counts.
    /// @param guesses For every row before the winning one, a proof that it is in the dictionary. Sending them
    /// publishes the guesses, so a client should take their values from {IFHEordle-publishGuesses}.
    function mint(address game, IFHEordle.GuessProof[] calldata guesses) external;

    /// @notice Verifies a word that `sender` encrypted, and clears every bit above its five letters. Only a game of
    /// this factory may call it, and may use the result until this transaction ends.
    function admitWord(Input32 calldata input, address sender) external returns (euint32 word);

    /// @notice Draws a random pad, which `player` may read with a permit that names `keeper`. Only a game of this
    /// factory may call it, with a seed that it never repeats.
    function drawPad(bytes32 seed, address player, IRowKeeper keeper) external returns (euint128 pad);

    /// @notice Makes the caller the player's `currentGame`. Only a game of this factory may call it.
    function noteGuess(address player) external;

    /// @notice Makes public how many guesses a board took to find the word, or 0 if it did not. Only a race of this
    /// factory calls it, for rows that the factory keeps.
    function publishResult(euint128[] calldata results) external returns (euint8 guesses);

    /// @notice The keeper of the rows of Solo and Relayed games. It is the first contract that the factory made.
    function showcase() external view returns (IRowKeeper);

    /// @notice The game that the player last joined or guessed in, or 0 before their first.
    function currentGame(address player) external view returns (address);

    /// @notice When the relayer's last refusal of this player, or of everyone, ends.
    function refusedUntil(address player) external view returns (uint256);

    /// @notice The CREATE2 salt of this deployment's contracts, from which anyone can work out their addresses.
    function salt() external view returns (bytes32);

    /// @notice How many wins a player has minted.
    function gamesWon(address player) external view returns (uint256);

    /// @notice Up to `limit` of the players who have minted, in the order of their first win, with their totals.
    function winners(uint256 offset, uint256 limit) external view returns (address[] memory, uint256[] memory);

    /// @notice How many games `player` has a board in.
    function gameCount(address player) external view returns (uint256);

    /// @notice Up to `limit` of the player's games, oldest first, starting at `offset`.
    function gamesOf(address player, uint256 offset, uint256 limit) external view returns (address[] memory);

    /// @notice How many Challenges `creator` has set.
    function challengeCount(address creator) external view returns (uint256);

    /// @notice Up to `limit` of the creator's Challenges, oldest first, starting at `offset`.
    function challengesOf(address creator, uint256 offset, uint256 limit) external view returns (address[] memory);

    /// @notice How many Relayed games there have been.
    function relayedCount() external view returns (uint256);

    /// @notice Up to `limit` of the Relayed games, oldest first, starting at `offset`.
    function relayedGames(uint256 offset, uint256 limit) external view returns (address[] memory);

    /// @notice A Challenge by its number, or 0.
    function challengeGame(uint32 number) external view returns (address);

    /// @notice The key whose tickets admit players to a Challenge, or 0 if there is no such Challenge.
    function challengeKey(uint32 number) external view returns (address);

    /// @notice The race of an invitation's key, or 0 if there is none.
    function raceGame(address key) external view returns (address);

    /// @notice A race's rematch, or 0 until one of its players starts it.
    function rematchOf(address race) external view returns (address);

    /// @notice A day's Daily, or 0 until someone plays it.
    function dailyGame(uint32 day) external view returns (address);

    /// @notice The day of the first Daily.
    function firstDay() external view returns (uint32);

    /// @notice Whether this factory made `game`.
    function isGame(address game) external view returns (bool);

    /// @notice The only account that may play `game`, or 0 if anyone may.
    function inviteeOf(address game) external view returns (address);

    /// @notice The Merkle root of the answers, as (index, word) pairs.
    function answersRoot() external view returns (bytes32);

    /// @notice The Merkle root of the dictionary's pages.
    function dictionaryRoot() external view returns (bytes32);

    /// @notice The account that serves Relayed games, or 0 if there are none.
    function relayer() external view returns (address);

    /// @notice The circuit that colours every game's guesses.
    function scorer() external view returns (IScorer);

    /// @notice The mask of a word's 25 bits. It is public, so anyone can try the decryption service on it.
    function wordBits() external view returns (euint32);
}

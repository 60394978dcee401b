// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint8} from "../libraries/Fhe.sol";
import {IFHEordle} from "./IFHEordle.sol";

/// @title IRace
/// @notice What a game offers in the mode `Race`, in which up to eight players guess one drawn word. Nobody is allowed
/// on that word, or on another player's rows, until the race is over.
/// @dev A race is over once every seat is taken and every board is won, given up or full, or else at its deadline. From
/// then on it takes no guess and no player, and anyone may reveal its word. The reveal also makes public how many
/// guesses each unclaimed board took, so that anyone can settle the ranking. Every method here reverts with `WrongMode`
/// in a game of another mode.
interface IRace {
    /// @notice What the creator of a race chooses.
    struct RaceTerms {
        /// @dev How many may play, the creator included: 2 to 8.
        uint8 seats;
        /// @dev The seconds from the start to the deadline: 5 minutes to 7 days.
        uint32 duration;
    }

    /// @notice What anyone may know of one player in a race.
    // solhint-disable-next-line gas-struct-packing
    struct Racer {
        address player;
        IFHEordle.Status status;
        uint8 rowCount;
        /// @dev How many guesses the win took, once it is claimed or settled. Without a win it is 0.
        uint8 guesses;
        /// @dev One more than the number of players who won in fewer guesses. Without a win it is 0.
        uint8 place;
        /// @dev The time of the player's last action before the reveal.
        uint40 movedAt;
        /// @dev Any bytes that the player chose. Clients read them as UTF-8, padded with zeros.
        bytes32 name;
        /// @dev The player's guesses, once `showBoard` has checked them. Until then it is empty.
        uint32[] shown;
        /// @dev The public handle that `settleSeats` needs for this seat. It is 0 before the reveal, and once the seat
        /// is settled.
        euint8 result;
    }

    /// @notice Everything about a race that is public, so that one call follows it.
    // solhint-disable-next-line gas-struct-packing
    struct Race {
        /// @dev After `closeSeats`, `seats` is the number of players.
        RaceTerms terms;
        bool isClosed;
        bool isOver;
        bool revealed;
        /// @dev The deadline or, if every seat was finished before it, the time of the last move.
        uint40 endsAt;
        /// @dev The race that `joinRematch` has made to follow this one, or 0.
        address rematch;
        /// @dev The players in the order that they joined. The first is the creator.
        Racer[] racers;
        /// @dev Whether the race is over and every seat is settled, so that no place can change.
        bool isFinal;
    }

    /// @notice The signed decryption of a racer's `result`: the guesses that their win took, or 0 for no win.
    struct SeatResult {
        address player;
        IFHEordle.Decryption guesses;
    }

    event SeatsClosed(uint8 seats);
    event BoardShown(address indexed player);

    error InvalidSeats(uint8 seats);
    error InvalidDuration(uint32 duration);
    error RaceFull(uint8 seats);
    error RaceClosed();
    error RaceOver();
    error RaceNotOver(uint256 deadline);
    error NotCreator(address caller);
    error AlreadyShown(address player);

    /// @notice Sets the terms of a new race. Only the factory may call it, in the transaction that makes the game.
    function openRace(RaceTerms calldata terms) external;

    /// @notice Opens a board for `player`. Only the factory may call it, once it has checked that they are invited.
    /// @dev Reverts if the player has a seat already, or if the race is over, closed or full.
    function takeSeat(address player, bytes32 name, uint48 nonce) external;

    /// @notice Removes the seats that are still empty, so that the race can end before its deadline. Only the creator
    /// may call it.
    /// @dev Reverts if no seat is empty, or if the race is over.
    function closeSeats() external;

    /// @notice Records the caller's guesses, once the race is over. Anyone can then colour them from the word.
    /// @dev A client should take the values from {IFHEordle-publishGuesses}.
    /// @param pads The FHE network's signed decryption of every row's pad. A board with no row cannot be shown.
    function showBoard(IFHEordle.PadDecryption[] calldata pads) external;

    /// @notice Records how the seats did that were neither won nor given up at the reveal. Anyone may call it.
    /// @dev A seat that is settled already is passed over, so a late claim cannot make this call fail.
    function settleSeats(SeatResult[] calldata results) external;

    /// @notice The race's terms, players and ranking.
    /// @dev The ranking can change until `isFinal`, since a board may hold a win that is not claimed yet.
    function getRace() external view returns (Race memory);
}

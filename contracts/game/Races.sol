// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IRace} from "../interfaces/IRace.sol";
import {euint8, euint128} from "../libraries/Fhe.sol";
import {Boards} from "./Boards.sol";

/// @title Races
/// @notice The part of {FHEordle} that implements {IRace}.
abstract contract Races is Boards, IRace {
    uint8 private constant MIN_SEATS = 2;
    uint8 private constant MAX_SEATS = 8;
    uint32 private constant MIN_DURATION = 5 minutes;

    /// @dev A race holds its deck until it is over. A Solo game can hold one as long, with a guess each day.
    uint32 private constant MAX_DURATION = 7 days;

    RaceTerms private _terms;
    mapping(address player => bytes32) private _names;
    mapping(address player => uint32[]) private _shown;
    /// @dev The public result of each seat that the reveal found unsettled. It is cleared when the seat is settled.
    mapping(address player => euint8) private _results;

    /// @inheritdoc IRace
    function openRace(RaceTerms calldata terms) external onlyFactory onlyMode(Mode.Race) {
        if (terms.seats < MIN_SEATS || terms.seats > MAX_SEATS) revert InvalidSeats(terms.seats);
        if (terms.duration < MIN_DURATION || terms.duration > MAX_DURATION) revert InvalidDuration(terms.duration);
        _terms = terms;
    }

    /// @inheritdoc IRace
    function takeSeat(address player, bytes32 name, uint48 nonce) external onlyFactory onlyMode(Mode.Race) {
        if (_boards[player].status != Status.None) revert AlreadyJoined(player);
        _checkHasEmptySeat();
        _names[player] = name;
        _players.push(player);
        _openBoard(player, nonce);
    }

    /// @inheritdoc IRace
    function closeSeats() external onlyMode(Mode.Race) {
        if (msg.sender != _players[0]) revert NotCreator(msg.sender);
        _checkHasEmptySeat();
        _terms.seats = uint8(_players.length);
        _closingBlock = _currentBlock();
        // If this ends the race, it ends now and not at the last guess.
        _boards[msg.sender].movedAt = uint40(block.timestamp);
        emit SeatsClosed(_terms.seats);
    }

    /// @inheritdoc IRace
    function showBoard(PadDecryption[] calldata pads) external onlyMode(Mode.Race) {
        StoredBoard storage board = _boards[msg.sender];
        uint32[] storage shown = _shown[msg.sender];
        if (board.status == Status.None) revert NotAPlayer(msg.sender);
        if (!_isRaceOver()) revert RaceNotOver(_deadline());
        if (shown.length > 0) revert AlreadyShown(msg.sender);
        if (board.rowCount == 0) revert NoSuchRow(0, 0);
        if (pads.length != board.rowCount) revert WrongProofCount(pads.length, board.rowCount);

        _recordEvent(board);
        emit BoardShown(msg.sender);
        for (uint256 row = 0; row < pads.length; ++row) {
            shown.push(_openRow(board, row, pads[row]));
        }
    }

    /// @inheritdoc IRace
    function settleSeats(SeatResult[] calldata results) external onlyMode(Mode.Race) {
        if (!_isRevealed()) revert NotRevealed();
        for (uint256 i = 0; i < results.length; ++i) {
            (address player, Decryption calldata guesses) = (results[i].player, results[i].guesses);
            if (_isSettled(player)) continue;
            euint8 result = _results[player];
            _results[player] = euint8.wrap(0);
            _checkDecryption(euint8.unwrap(result), guesses.value, guesses.signature);
            if (guesses.value > 0) _recordWin(player, guesses.value - 1);
        }
    }

    /// @inheritdoc IRace
    function getRace() external view onlyMode(Mode.Race) returns (Race memory) {
        Racer[] memory racers = new Racer[](_players.length);
        for (uint256 seat = 0; seat < racers.length; ++seat) {
            racers[seat] = _unrankedRacer(_players[seat]);
        }
        bool isFinal = _isRaceOver();
        for (uint256 seat = 0; seat < racers.length; ++seat) {
            racers[seat].place = _placeOf(racers[seat].guesses, racers);
            isFinal = isFinal && _isSettled(racers[seat].player);
        }
        return
            Race({
                terms: _terms,
                isClosed: _closingBlock != 0,
                isOver: _isRaceOver(),
                revealed: _isRevealed(),
                endsAt: uint40(_raceEnd()),
                rematch: _factory.rematchOf(address(this)),
                racers: racers,
                isFinal: isFinal
            });
    }

    /// @dev Publishes the result of each seat that has a row and is neither won nor given up.
    function _publishResults() internal {
        for (uint256 seat = 0; seat < _players.length; ++seat) {
            StoredBoard storage board = _boards[_players[seat]];
            if (!_mayHoldWin(board)) continue;
            euint128[] memory rows = new euint128[](board.rowCount);
            for (uint256 row = 0; row < rows.length; ++row) {
                rows[row] = board.results[row];
            }
            _results[_players[seat]] = _factory.publishResult(rows);
        }
    }

    /// @dev A race needs no reveal first, since it takes no guess once it is over.
    function _checkGuessesMayBePublic(StoredBoard storage board) internal view override {
        if (_mode != Mode.Race) return super._checkGuessesMayBePublic(board);
        if (!_isRaceOver()) revert RaceNotOver(_deadline());
    }

    /// @dev A race that ended before its deadline has no board left to guess on, so only the deadline is checked. That
    /// keeps a guess as cheap with eight players as with two.
    function _checkTakesGuesses() internal view override {
        if (_mode == Mode.Race && block.timestamp >= _deadline()) revert RaceOver();
    }

    /// @dev Returns the time of the last move if every seat is taken and finished, and otherwise the deadline.
    function _raceEnd() internal view returns (uint256) {
        if (_players.length < _terms.seats) return _deadline();
        uint256 lastMove = 0;
        for (uint256 seat = 0; seat < _players.length; ++seat) {
            StoredBoard storage board = _boards[_players[seat]];
            if (board.status == Status.Playing) return _deadline();
            lastMove = Math.max(lastMove, board.movedAt);
        }
        return Math.min(lastMove, _deadline());
    }

    function _deadline() internal view returns (uint40) {
        return _createdAt + _terms.duration;
    }

    function _isRaceOver() private view returns (bool) {
        return block.timestamp >= _raceEnd();
    }

    /// @dev Whether a board could have a winning row that nobody has claimed.
    function _mayHoldWin(StoredBoard storage board) private view returns (bool) {
        return board.rowCount > 0 && board.status != Status.Won && board.status != Status.GaveUp;
    }

    /// @dev Whether the contract knows how the rows of a seat did.
    function _isSettled(address player) private view returns (bool) {
        return !_mayHoldWin(_boards[player]) || (_isRevealed() && !_results[player].exists());
    }

    function _checkHasEmptySeat() private view {
        if (_isRaceOver()) revert RaceOver();
        if (_closingBlock != 0) revert RaceClosed();
        if (_players.length == _terms.seats) revert RaceFull(_terms.seats);
    }

    function _unrankedRacer(address player) private view returns (Racer memory) {
        StoredBoard storage board = _boards[player];
        return
            Racer({
                player: player,
                status: board.status,
                rowCount: board.rowCount,
                guesses: board.status == Status.Won ? board.winningRow + 1 : 0,
                place: 0,
                movedAt: board.movedAt,
                name: _names[player],
                shown: _shown[player],
                result: _isSettled(player) ? euint8.wrap(0) : _results[player]
            });
    }

    function _placeOf(uint8 guesses, Racer[] memory racers) private pure returns (uint8 place) {
        if (guesses == 0) return 0;
        place = 1;
        for (uint256 seat = 0; seat < racers.length; ++seat) {
            if (racers[seat].guesses != 0 && racers[seat].guesses < guesses) ++place;
        }
    }
}

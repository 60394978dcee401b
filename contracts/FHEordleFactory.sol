// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Gate} from "@host/Gate.sol";
import {Input32} from "@host/Inputs.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {GameLists} from "./factory/GameLists.sol";
import {Referee} from "./factory/Referee.sol";
import {WordSupply} from "./factory/WordSupply.sol";
import {IAnswerTable} from "./interfaces/IAnswerTable.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";
import {IRace} from "./interfaces/IRace.sol";
import {IRowKeeper} from "./interfaces/IRowKeeper.sol";
import {IScorer} from "./interfaces/IScorer.sol";
import {Fhe, const32, euint16, euint32, euint128} from "./libraries/Fhe.sol";
import {Letters} from "./libraries/Letters.sol";
import {Tickets} from "./libraries/Tickets.sol";
import {Showcase} from "./Showcase.sol";

/// @title FHEordleFactory
/// @notice Implements {IFHEordleFactory}, and is the {Gate} through which encrypted inputs reach its games.
contract FHEordleFactory is Referee, WordSupply, Gate {
    /// @inheritdoc IFHEordleFactory
    IScorer public immutable scorer;
    /// @inheritdoc IFHEordleFactory
    bytes32 public immutable answersRoot;
    /// @inheritdoc IFHEordleFactory
    bytes32 public immutable dictionaryRoot;
    /// @inheritdoc IFHEordleFactory
    address public immutable relayer;
    /// @inheritdoc IFHEordleFactory
    bytes32 public immutable salt;

    /// @inheritdoc IFHEordleFactory
    uint32 public immutable firstDay = _today();
    /// @inheritdoc IFHEordleFactory
    euint32 public immutable wordBits;
    /// @inheritdoc IFHEordleFactory
    IRowKeeper public immutable showcase = new Showcase();

    const32 private immutable _wordBits = Fhe.constant32(Letters.WORD_BITS);
    uint32 private _lastChallenge;
    mapping(address player => uint256) private _refusedUntil;

    /// @param implementation The {FHEordle} that games are clones of. It must have been made with the same scorer.
    constructor(
        IAnswerTable answers_,
        IScorer scorer_,
        bytes32 answersRoot_,
        bytes32 dictionaryRoot_,
        address relayer_,
        bytes32 salt_,
        address implementation
    ) GameLists(implementation) WordSupply(answers_) {
        scorer = scorer_;
        answersRoot = answersRoot_;
        dictionaryRoot = dictionaryRoot_;
        relayer = relayer_;
        salt = salt_;
        wordBits = Fhe.public32(Letters.WORD_BITS);
        wordBits.publish();
    }

    /// @inheritdoc IFHEordleFactory
    function createGame(uint48 nonce) external returns (address game) {
        game = _createDrawn(IFHEordle.Terms(IFHEordle.Mode.Solo, 0, address(0), msg.sender));
        _join(game, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function joinDaily(uint32 day, uint48 nonce) external returns (address game) {
        if (day < firstDay || day > _today()) revert NoSuchDay(day, firstDay, _today());

        game = dailyGame[day];
        if (game == address(0)) {
            game = _createDrawn(IFHEordle.Terms(IFHEordle.Mode.Daily, day, address(0), address(0)));
            dailyGame[day] = game;
        }
        _join(game, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function createRelayedGame(uint48 nonce) external returns (address game) {
        if (relayer == address(0)) revert NoRelayer();
        if (block.timestamp < refusedUntil(msg.sender)) revert RelayerRefuses(refusedUntil(msg.sender));

        game = _clone(IFHEordle.Mode.Relayed);
        _relayed.push(game);
        euint16 index = answers.drawIndex();
        index.show(relayer, address(this));
        _initialize(game, IFHEordle.Terms(IFHEordle.Mode.Relayed, 0, relayer, msg.sender), index, euint32.wrap(0));
        _join(game, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function refuse(address player, uint256 until) external {
        if (msg.sender != relayer) revert IFHEordle.NotRelayer(msg.sender);
        _refusedUntil[player] = until;
        emit RelayerRefused(player, until);
    }

    /// @inheritdoc IFHEordleFactory
    function createChallenge(Input32 calldata word, address friend, address key) external returns (address game) {
        if (friend == msg.sender) revert IFHEordle.OwnGame(msg.sender);

        uint32 number = ++_lastChallenge;
        game = _clone(IFHEordle.Mode.Challenge);
        challengeGame[number] = game;
        challengeKey[number] = key;
        _challenges[msg.sender].push(game);
        euint32 secret = _admitWord(word, msg.sender);
        secret.show(msg.sender, address(this));
        IFHEordle.Terms memory terms = IFHEordle.Terms(IFHEordle.Mode.Challenge, number, msg.sender, friend);
        _initialize(game, terms, euint16.wrap(0), secret);
    }

    /// @inheritdoc IFHEordleFactory
    function joinChallenge(uint32 number, bytes calldata ticket, uint48 nonce) external returns (address game) {
        game = challengeGame[number];
        if (game == address(0)) revert NoSuchChallenge(number);
        _checkTicket(challengeKey[number], ticket);
        _join(game, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function createRace(
        address key,
        bytes calldata ticket,
        bytes32 name,
        IRace.RaceTerms calldata terms,
        uint48 nonce
    ) external returns (address game) {
        _checkTicket(key, ticket);
        if (raceGame[key] != address(0)) revert RaceExists(key);

        game = _createRace(terms);
        raceGame[key] = game;
        _takeSeat(game, name, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function joinRace(address key, bytes calldata ticket, bytes32 name, uint48 nonce) external returns (address game) {
        _checkTicket(key, ticket);
        game = raceGame[key];
        if (game == address(0)) revert NoSuchRace(key);
        _takeSeat(game, name, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function joinRematch(address previous, uint48 nonce) external returns (address game) {
        if (!isGame(previous)) revert UnknownGame(previous);
        IRace.Race memory last = IRace(previous).getRace();
        if (!last.isOver) revert IRace.RaceNotOver(last.endsAt);
        bytes32 name = _callersName(last.racers);

        game = rematchOf[previous];
        if (game == address(0)) {
            game = _createRace(IRace.RaceTerms(uint8(last.racers.length), last.terms.duration));
            rematchOf[previous] = game;
        }
        _takeSeat(game, name, nonce);
    }

    /// @inheritdoc IFHEordleFactory
    function mint(address game, IFHEordle.GuessProof[] calldata guesses) external {
        if (!isGame(game)) revert UnknownGame(game);

        uint256 wins = ++_players[msg.sender].gamesWon;
        if (wins == 1) _winners.push(msg.sender);
        emit WinMinted(msg.sender, game, wins);
        IFHEordle(game).proveWin(msg.sender, guesses);
    }

    /// @inheritdoc IFHEordleFactory
    function admitWord(Input32 calldata input, address sender) external onlyGame returns (euint32 word) {
        word = _admitWord(input, sender);
        word.lend(msg.sender);
    }

    /// @inheritdoc IFHEordleFactory
    function drawPad(bytes32 seed, address player, IRowKeeper keeper) external onlyGame returns (euint128 pad) {
        pad = Fhe.random128(seed);
        pad.show(player, address(keeper));
    }

    /// @inheritdoc IFHEordleFactory
    function noteGuess(address player) external onlyGame {
        _players[player].currentGame = msg.sender;
    }

    /// @inheritdoc IFHEordleFactory
    function refusedUntil(address player) public view returns (uint256) {
        return Math.max(_refusedUntil[player], _refusedUntil[address(0)]);
    }

    function _serves(address caller) internal view override returns (bool) {
        return isGame(caller);
    }

    /// @dev In a scorer, a stray high bit would spill into other lanes, and falsify the results.
    function _admitWord(Input32 calldata input, address sender) private returns (euint32) {
        return euint32.wrap(_admit(input, sender)).and(_wordBits);
    }

    function _createRace(IRace.RaceTerms memory terms) private returns (address game) {
        game = _createDrawn(IFHEordle.Terms(IFHEordle.Mode.Race, 0, address(0), address(0)));
        IRace(game).openRace(terms);
    }

    function _createDrawn(IFHEordle.Terms memory terms) private returns (address game) {
        game = _clone(terms.mode);
        (euint16 index, euint32 word) = _takeWord(game);
        _initialize(game, terms, index, word);
    }

    /// @dev The factory lends a secret to the new game alone, and has no method that passes one on again.
    function _initialize(address game, IFHEordle.Terms memory terms, euint16 index, euint32 word) private {
        _games[game].invitee = terms.invitee;
        if (index.exists()) index.lend(game);
        if (word.exists()) word.lend(game);
        IFHEordle(game).initialize(terms, index, word);
    }

    function _join(address game, uint48 nonce) private {
        _listForPlayer(msg.sender, game);
        IFHEordle(game).join(msg.sender, nonce);
    }

    function _takeSeat(address race, bytes32 name, uint48 nonce) private {
        _listForPlayer(msg.sender, race);
        IRace(race).takeSeat(msg.sender, name, nonce);
    }

    function _checkTicket(address key, bytes calldata ticket) private view {
        if (!Tickets.admits(ticket, key, msg.sender)) revert InvalidTicket(key, msg.sender);
    }

    /// @dev Reverts if the caller is not one of the racers.
    function _callersName(IRace.Racer[] memory racers) private view returns (bytes32) {
        for (uint256 seat = 0; seat < racers.length; ++seat) {
            if (racers[seat].player == msg.sender) return racers[seat].name;
        }
        revert IFHEordle.NotAPlayer(msg.sender);
    }

    function _today() private view returns (uint32) {
        return uint32(block.timestamp / 1 days);
    }
}

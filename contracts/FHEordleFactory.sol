// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Gate} from "@host/Gate.sol";
import {Input32} from "@host/Inputs.sol";
import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Host} from "@vendor/Host.sol";
import {FHEordle} from "./FHEordle.sol";
import {IAnswerTable} from "./interfaces/IAnswerTable.sol";
import {IFHEordle} from "./interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";
import {IScorer} from "./interfaces/IScorer.sol";
import {Fhe, const32, euint16, euint32} from "./libraries/Fhe.sol";
import {Letters} from "./libraries/Letters.sol";
import {Paging} from "./libraries/Paging.sol";

/// @title FHEordleFactory
/// @notice Implements {IFHEordleFactory}, and is the {Gate} through which encrypted inputs reach its games.
contract FHEordleFactory is IFHEordleFactory, Gate {
    using Paging for address[];

    struct Drawn {
        euint16 index;
        euint32 word;
    }

    /// @inheritdoc IFHEordleFactory
    IAnswerTable public immutable answers;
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
    mapping(address game => bool) public isGame;
    /// @inheritdoc IFHEordleFactory
    mapping(uint32 day => address) public dailyGame;
    /// @inheritdoc IFHEordleFactory
    mapping(uint32 number => address) public challengeGame;
    /// @inheritdoc IFHEordleFactory
    mapping(address player => uint256) public gamesWon;

    /// @inheritdoc IFHEordleFactory
    mapping(address player => address) public deckGame;

    address private immutable _implementation;
    const32 private immutable _wordBits = Fhe.constant32(Letters.WORD_BITS);
    /// @dev The stock is a queue of words that were drawn in advance. Its first `_stockTaken` entries are used up.
    Drawn[] private _stock;
    uint256 private _stockTaken;
    uint32 private _lastChallenge;
    address[] private _winners;
    address[] private _relayed;
    mapping(address player => address[]) private _games;
    mapping(address creator => address[]) private _challenges;
    mapping(address player => uint256) private _refusedUntil;

    constructor(
        IAnswerTable answers_,
        IScorer scorer_,
        bytes32 answersRoot_,
        bytes32 dictionaryRoot_,
        address relayer_,
        bytes32 salt_
    ) {
        answers = answers_;
        scorer = scorer_;
        answersRoot = answersRoot_;
        dictionaryRoot = dictionaryRoot_;
        relayer = relayer_;
        salt = salt_;
        wordBits = Fhe.public32(Letters.WORD_BITS);
        wordBits.publish();
        _implementation = address(new FHEordle(scorer_));
    }

    /// @inheritdoc IFHEordleFactory
    function stockWord() external {
        (euint16 index, euint32 word) = answers.draw();
        index.keep();
        word.keep();
        _stock.push(Drawn(index, word));
        emit WordStocked(word);
    }

    /// @inheritdoc IFHEordleFactory
    function createGame() external returns (address game) {
        (euint16 index, euint32 word) = _nextWord();
        game = _createSolo(index, word);
        if (Host.HAS_ROOM_FOR_DECKS && deckGame[msg.sender] == address(0)) deckGame[msg.sender] = game;
    }

    /// @inheritdoc IFHEordleFactory
    function createNextGame(IFHEordle.Decryption calldata lastIndex) external returns (address game) {
        if (deckGame[msg.sender] == address(0)) revert NoLastGame(msg.sender);
        IFHEordle.Game memory last = IFHEordle(deckGame[msg.sender]).getGame();
        if (!last.revealed) revert IFHEordle.NotRevealed();
        bytes32 handle = euint16.unwrap(last.index);
        if (!Fhe.isDecryption(handle, lastIndex.value, lastIndex.signature)) revert IFHEordle.InvalidDecryption(handle);

        bool usesDeck = wordsInStock() == 0;
        (euint16 index, euint32 word) = usesDeck ? answers.drawAgain(msg.sender, uint16(lastIndex.value)) : _nextWord();
        game = _createSolo(index, word);
        if (usesDeck) deckGame[msg.sender] = game;
    }

    /// @inheritdoc IFHEordleFactory
    function joinDaily(uint32 day) external returns (address game) {
        if (day < firstDay || day > _today()) revert NoSuchDay(day, firstDay, _today());

        game = dailyGame[day];
        if (game == address(0)) {
            (euint16 index, euint32 word) = _nextWord();
            game = _create(IFHEordle.Terms(IFHEordle.Mode.Daily, day, address(0), address(0)), index, word);
            dailyGame[day] = game;
        }
        _join(game);
    }

    /// @inheritdoc IFHEordleFactory
    function createRelayedGame() external returns (address game) {
        if (relayer == address(0)) revert NoRelayer();
        if (block.timestamp < refusedUntil(msg.sender)) revert RelayerRefuses(refusedUntil(msg.sender));

        euint16 index = answers.drawIndex();
        index.show(relayer, address(this));
        game = _create(IFHEordle.Terms(IFHEordle.Mode.Relayed, 0, relayer, msg.sender), index, euint32.wrap(0));
        _relayed.push(game);
        _join(game);
    }

    /// @inheritdoc IFHEordleFactory
    function refuse(address player, uint256 until) external {
        if (msg.sender != relayer) revert IFHEordle.NotRelayer(msg.sender);
        _refusedUntil[player] = until;
        emit RelayerRefused(player, until);
    }

    /// @inheritdoc IFHEordleFactory
    function createChallenge(
        Input32 calldata pad,
        uint32 paddedWord,
        address friend
    ) external returns (address game) {
        if (friend == msg.sender) revert IFHEordle.OwnGame(msg.sender);

        euint32 word = Letters.unpad(Fhe.admit(pad, address(this)), paddedWord, _wordBits);
        word.show(msg.sender, address(this));
        uint32 number = ++_lastChallenge;
        game = _create(IFHEordle.Terms(IFHEordle.Mode.Challenge, number, msg.sender, friend), euint16.wrap(0), word);
        challengeGame[number] = game;
        _challenges[msg.sender].push(game);
    }

    /// @inheritdoc IFHEordleFactory
    function joinChallenge(uint32 number) external returns (address game) {
        game = challengeGame[number];
        if (game == address(0)) revert NoSuchChallenge(number);
        _join(game);
    }

    /// @inheritdoc IFHEordleFactory
    function mint(address game, IFHEordle.GuessProof[] calldata guesses) external {
        if (!isGame[game]) revert UnknownGame(game);

        if (gamesWon[msg.sender] == 0) _winners.push(msg.sender);
        emit WinMinted(msg.sender, game, ++gamesWon[msg.sender]);
        IFHEordle(game).proveWin(msg.sender, guesses);
    }

    /// @inheritdoc IFHEordleFactory
    function winners(
        uint256 offset,
        uint256 limit
    ) external view returns (address[] memory players, uint256[] memory wins) {
        players = _winners.page(offset, limit);
        wins = new uint256[](players.length);
        for (uint256 i = 0; i < players.length; ++i) {
            wins[i] = gamesWon[players[i]];
        }
    }

    /// @inheritdoc IFHEordleFactory
    function gameCount(address player) external view returns (uint256) {
        return _games[player].length;
    }

    /// @inheritdoc IFHEordleFactory
    function gamesOf(address player, uint256 offset, uint256 limit) external view returns (address[] memory) {
        return _games[player].page(offset, limit);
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
    function wordsInStock() public view returns (uint256) {
        return _stock.length - _stockTaken;
    }

    /// @inheritdoc IFHEordleFactory
    function refusedUntil(address player) public view returns (uint256) {
        return Math.max(_refusedUntil[player], _refusedUntil[address(0)]);
    }

    function _serves(address caller) internal view override returns (bool) {
        return isGame[caller];
    }

    /// @dev Takes the oldest word in stock, or draws a new one if the stock is empty.
    function _nextWord() private returns (euint16 index, euint32 word) {
        if (wordsInStock() == 0) return answers.draw();

        Drawn memory drawn = _stock[_stockTaken];
        delete _stock[_stockTaken];
        ++_stockTaken;
        return (drawn.index, drawn.word);
    }

    function _createSolo(euint16 index, euint32 word) private returns (address game) {
        game = _create(IFHEordle.Terms(IFHEordle.Mode.Solo, 0, address(0), msg.sender), index, word);
        _join(game);
    }

    /// @dev The factory lends a secret to the new game alone, and has no method that passes one on again.
    function _create(IFHEordle.Terms memory terms, euint16 index, euint32 word) private returns (address game) {
        game = Clones.clone(_implementation);
        isGame[game] = true;
        emit GameCreated(game, msg.sender, terms.mode);
        if (index.exists()) index.lend(game);
        if (word.exists()) word.lend(game);
        IFHEordle(game).initialize(terms, index, word);
    }

    function _join(address game) private {
        _games[msg.sender].push(game);
        IFHEordle(game).join(msg.sender);
    }

    function _today() private view returns (uint32) {
        return uint32(block.timestamp / 1 days);
    }
}

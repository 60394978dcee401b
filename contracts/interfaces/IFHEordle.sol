// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Input32} from "@host/Inputs.sol";
import {euint16, euint32, euint128} from "../libraries/Fhe.sol";
import {WordLists} from "../libraries/WordLists.sol";

/// @title IFHEordle
/// @notice One game: one encrypted word, and a board for each of its players.
/// @dev {Letters} describes how a word is packed, and {Queries} a guess and its result. Rows count from 0. A day is a
/// UTC day of chain time, counted from 1970.
interface IFHEordle {
    /// @notice How the word was chosen, and who may play.
    enum Mode {
        Solo,
        Daily,
        Relayed,
        Challenge,
        Race
    }

    /// @notice What is known of a word that a person chose. The last three make the game void.
    enum Verdict {
        Unchecked,
        Fair,
        WrongWord,
        NotAWord,
        Cancelled
    }

    /// @notice Where a board stands.
    /// @dev The contract cannot see colours, so a full board is not a lost one: its player may still
    /// prove that a row won.
    enum Status {
        None,
        Playing,
        Full,
        Won,
        GaveUp
    }

    /// @notice What the factory decides about a game.
    struct Terms {
        Mode mode;
        /// @dev A Daily's day, or a Challenge's number.
        uint32 number;
        /// @dev The word's setter: the relayer, or a Challenge's creator. It is 0 for a drawn word, and has nothing to
        /// do with the FHE host.
        address host;
        /// @dev The only account that may play, or 0 if anyone may.
        address invitee;
    }

    /// @notice Everything about a game but its boards.
    // solhint-disable-next-line gas-struct-packing
    struct Game {
        Terms terms;
        uint40 createdAt;
        Verdict verdict;
        /// @dev Whether `revealWord` has made `index` and `word` public.
        bool revealed;
        /// @dev The word's place among the answers. A Challenge has none.
        euint16 index;
        /// @dev The secret word. In a Relayed game it is zero until the relayer has answered.
        euint32 word;
        /// @dev Whether `disputeWord` has made a Challenge's word public.
        bool disputed;
    }

    /// @notice A guess and its result. Only the player, and a Challenge's creator, may unseal the two handles.
    struct Row {
        euint128 pad;
        /// @dev The query XOR the pad.
        uint64 paddedGuess;
        euint128 result;
    }

    /// @notice The pad that a board's next guess must be hidden under. Only the player may unseal it.
    struct Pad {
        /// @dev This is 0 on a full board.
        euint128 handle;
        /// @dev What the player passed in the call that dealt it.
        uint48 nonce;
        /// @dev How many pads the board has been dealt, with this one.
        uint32 number;
    }

    /// @notice One player's guesses at the word.
    // solhint-disable-next-line gas-struct-packing
    struct Board {
        Status status;
        /// @dev The row that won. It means nothing unless the status is `Won`.
        uint8 winningRow;
        /// @dev How many rows could count as a win: those before the reveal, on a Daily only those of its own day, and
        /// on a Challenge or a race none.
        uint8 countingRows;
        bool minted;
        Row[] rows;
        /// @dev Whether the player gave up at a time when a guess would have counted.
        bool surrenderCounts;
        /// @dev Whether the player has called `publishGuesses`.
        bool published;
        Pad pad;
    }

    /// @notice A plain value, and the FHE network's signature that a handle holds it.
    struct Decryption {
        uint32 value;
        bytes signature;
    }

    /// @notice The {Decryption} of a row's pad.
    struct PadDecryption {
        uint128 value;
        bytes signature;
    }

    /// @notice What opens a row's letters, and the dictionary's page that has them.
    struct GuessProof {
        PadDecryption pad;
        WordLists.Page page;
    }

    event Joined(address indexed player);
    event WordSubmitted(euint32 word);
    event PadDealt(address indexed player, euint128 pad, uint48 nonce);
    event GuessScored(address indexed player, uint256 row, euint128 pad, uint64 paddedGuess, euint128 result);
    event WinClaimed(address indexed player, uint256 row);
    event GaveUp(address indexed player);
    event GuessesPublished(address indexed player);
    event WordRevealed(euint16 index, euint32 word);
    event VerdictReached(Verdict verdict);
    event WinProven(address indexed player);

    error NotFactory(address caller);
    error NotRelayer(address caller);
    error NotHost(address caller);
    error NotInvited(address account, address invitee);
    error NotAPlayer(address account);
    error OwnGame(address host);
    error AlreadyJoined(address player);
    error WrongMode(Mode mode);
    error GameVoid(Verdict verdict);
    error WordNotSubmitted();
    error WordAlreadySubmitted();
    error TooEarlyToCancel(uint256 cancellableAt);
    error NoGuessesLeft(address player);
    error BoardFinished(address player, Status status);
    error BoardNotFinished(address player);
    error DayNotOver(uint256 endsAt);
    error GuessAlreadySent(uint256 row);
    error NotTheCurrentPad(euint128 pad);
    error NoSuchRow(uint256 row, uint256 rowCount);
    error InvalidDecryption(bytes32 handle);
    error AlreadyRevealed();
    error NotRevealed();
    error AlreadyPublished(address player);
    error NotTheWord(euint32 handle);
    error AlreadyChecked(Verdict verdict);
    error WordNotChecked();
    error WordIsInDictionary(uint32 word);
    error WinNotClaimed(address player);
    error WinDoesNotCount(address player);
    error AlreadyMinted(address player);
    error WrongProofCount(uint256 proofs, uint256 rows);
    error NotInDictionary(uint256 row, uint32 letters);

    /// @notice Sets up a new game, and makes the caller its factory. A factory calls it in the transaction that makes
    /// the game, after allowing the game to use both handles. Any later call reverts with `NotFactory`.
    /// @dev `index` is 0 in a Challenge, and `word` is 0 in a Relayed game. Both are 0 in a game whose word is still
    /// to be drawn. The factory stores the invitee.
    function initialize(Terms calldata terms, euint16 index, euint32 word) external;

    /// @notice Gives a game the word that was still to be drawn. Only the factory may call it, and it does so once.
    /// Until then players can join, but nobody can guess, give up or reveal.
    function takeWord(euint16 index, euint32 word) external;

    /// @notice Opens a board for `player`. Only the factory may call it, since the factory lists each player's games.
    /// @dev Reverts if the player has a board already, if someone else is invited, or if the game is void. A Challenge
    /// also refuses its creator, and refuses everyone once it is revealed.
    function join(address player, uint48 nonce) external;

    /// @notice Replaces the pad of the caller's board with a fresh one. Joining and guessing deal a pad too.
    /// @dev Two guesses under one pad give both away, and a node sees a guess as soon as it is asked for an estimate.
    /// So a client must use a pad only if it was dealt under a nonce of its own, and only for one word. In any other
    /// case it calls this.
    /// @param nonce A random number. On a host that takes seeds, the pad's seed is the hash of `abi.encode(chainId,
    /// game, player, row, number, nonce)`, from which a client can work out the handle without trusting a node.
    function dealPad(uint48 nonce) external;

    /// @notice Scores a guess on the caller's board, and deals the next pad unless the board is then full.
    /// @dev The guess is not checked against the dictionary until a win is minted. A race takes no guess from its
    /// deadline on.
    /// @param pad The board's pad. Any other reverts, so a retry is safe, and no guess is scored under the wrong one.
    /// @param paddedGuess The query XOR the pad's value, cut to 64 bits.
    /// @param nonce The nonce of the next pad.
    function guessWord(euint128 pad, uint64 paddedGuess, uint48 nonce) external;

    /// @notice Ends the caller's board as won. Any row may be claimed, even on a full board, but not after giving up.
    /// @param signature The FHE network's signed decryption of the row's result, which is 0 for a win.
    function claimWin(uint256 row, bytes calldata signature) external;

    /// @notice Ends the caller's board as lost, for good. Reverts if the board is already won or given up.
    function giveUp() external;

    /// @notice Lets anyone decrypt the pads of the caller's rows, as proving a win or showing a board needs.
    /// Outside a race it leaves out a claimed winning row, whose letters are the revealed word.
    /// @dev The board must be finished and the word revealed, or else the race over. A client that decrypts the pads
    /// with no permit after this call cannot be led by a lying node into publishing any other secret.
    function publishGuesses() external;

    /// @notice Lets anyone decrypt the word and its index.
    /// @dev Anyone may call it from `revealableAt` on, and the creator of a Challenge for anyone may call it at any
    /// time. Until then, each player who finishes a Challenge can unseal its word with a permit. Nobody can unseal
    /// the word of a Daily or a race, so only solving it shows it early.
    function revealWord() external;

    /// @notice Gives a Relayed game its word, which should be the answer at `getWordId`. Only the relayer may call it,
    /// once, and not after `cancel`. Nothing checks the word until `checkProof`.
    function submitWord(Input32 calldata word) external;

    /// @notice Voids the caller's Relayed game, if the relayer has refused it or has not answered within
    /// `RELAYER_TIMEOUT`.
    function cancel() external;

    /// @notice Checks a revealed Relayed game against the list, and voids it if the relayer gave another word.
    /// @param answer The word that the list has at that index, which `proof` shows.
    function checkProof(
        Decryption calldata index,
        Decryption calldata word,
        uint32 answer,
        bytes32[] calldata proof
    ) external;

    /// @notice Lets anyone decrypt a Challenge's word, so that `disproveWord` can follow. The caller must have finished
    /// their board, and so could tell everyone the word anyway.
    /// @param word The handle that the caller found to be no word. Reverts unless it is this game's.
    function disputeWord(euint32 word) external;

    /// @notice Voids a Challenge whose word is not in the dictionary. Anyone who has the signed decryption may call it.
    function disproveWord(Decryption calldata word, WordLists.Page calldata page) external;

    /// @notice Reverts unless the player's board earns a win, and marks the board as minted. Only the factory may call
    /// it. See {IFHEordleFactory-mint}.
    function proveWin(address player, GuessProof[] calldata guesses) external;

    /// @notice The time from which anyone may reveal the word, unless another move comes first. If there is no such
    /// time yet, it is the largest `uint40`.
    /// @dev That is the end of a Daily's day or of a race, or when the invitee's board was won, given up or filled. For
    /// an open Solo game that holds a deck, it is `IDLE_TIMEOUT` after the last move. The player can go on after that
    /// reveal, but no later guess counts.
    function revealableAt() external view returns (uint256);

    /// @notice The handle of a row's result. Reverts if the board has no such row.
    function getGuess(address player, uint256 row) external view returns (euint128);

    /// @notice A whole board. Its status is `None` for an account that does not play this game.
    function getBoard(address player) external view returns (Board memory);

    /// @notice Up to `limit` of the players, in the order that they joined, starting at `offset`.
    function getPlayers(uint256 offset, uint256 limit) external view returns (address[] memory);

    /// @notice The blocks that hold the events of a player's board or, for the zero address, the game's other events.
    /// @dev Public nodes search only a few blocks for logs at a time, so a client needs to know where to look. Each
    /// event but `PadDealt` has an entry, in order, so a block can appear more than once.
    function getBlocks(address player) external view returns (uint48[] memory);

    /// @notice The game's terms, state and handles.
    function getGame() external view returns (Game memory);

    /// @notice The handle of the word's index. Before the reveal, only a Relayed game's relayer may read it.
    function getWordId() external view returns (euint16);
}

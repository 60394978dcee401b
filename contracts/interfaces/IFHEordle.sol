// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint16, euint32, InEuint32} from "@fhenixprotocol/cofhe-contracts/FHE.sol";

/// @title IFHEordle
/// @notice One game: one encrypted word, and a board for each of its players.
/// @dev Words and colours are packed as {Scoring} describes. Rows count from 0.
interface IFHEordle {
    /// @notice How the word was chosen, and who may play. New modes are appended.
    enum Mode {
        Solo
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

    /// @notice A guess and its colours. Only the board's player may unseal them.
    struct Row {
        euint32 letters;
        euint32 colours;
    }

    /// @notice One player's guesses at the word.
    struct Board {
        Status status;
        /// @dev Meaningful once the status is `Won`.
        uint8 winningRow;
        Row[] rows;
    }

    event GuessScored(address indexed player, uint256 row, euint32 letters, euint32 colours);
    event WinClaimed(address indexed player, uint256 row);
    event GaveUp(address indexed player);
    event WordRevealed(euint16 index, euint32 word);

    error NotFactory(address caller);
    error AlreadyStarted();
    error NotAPlayer(address account);
    error NoGuessesLeft(address player);
    error BoardFinished(address player, Status status);
    error BoardNotFinished(address player);
    error GuessAlreadySent(uint256 row);
    error NoSuchRow(uint256 row, uint256 rowCount);
    error InvalidDecryption(euint32 colours);
    error AlreadyRevealed();

    /// @notice Draws the word and opens the one board of a Solo game. For the factory alone, once.
    function startSolo(address player) external;

    /// @notice Scores a guess on the caller's board.
    /// @dev Pads can be encrypted before the guess is known, so that a player waits for no proof. A
    /// client without pads passes the encrypted guess itself, and 0. The same pair of arguments is
    /// refused a second time, which makes a retry safe.
    /// @param pad 32 random bits that have hidden no other guess.
    /// @param paddedGuess The guess XOR the pad.
    function guessWord(InEuint32 calldata pad, uint32 paddedGuess) external;

    /// @notice Ends the caller's board as won.
    /// @param signature The FHE network's signed decryption of the row's colours, as all correct.
    function claimWin(uint256 row, bytes calldata signature) external;

    /// @notice Ends the caller's board as lost.
    function giveUp() external;

    /// @notice Lets anyone decrypt the word and its index. The caller's board must be finished: won,
    /// given up or full.
    function revealWord() external;

    /// @notice The handle of a row's colours.
    function getGuess(address player, uint256 row) external view returns (euint32);

    /// @notice The handle of a row's letters.
    function getLetterGuess(address player, uint256 row) external view returns (euint32);

    /// @notice A whole board. Its status is `None` for an account that does not play this game.
    function getBoard(address player) external view returns (Board memory);

    /// @notice The handles of the word and of its index among the answers.
    /// @return index Unreadable until `revealed`.
    /// @return word Unreadable until `revealed`.
    /// @return revealed Whether `revealWord` has made both public.
    function getSecret() external view returns (euint16 index, euint32 word, bool revealed);

    /// @notice This game's mode.
    function mode() external view returns (Mode);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint32, euint128} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {Constant} from "./Constant.sol";

/// @title Scoring
/// @notice Colours an encrypted guess against an encrypted word, by the exact rule for repeats.
/// @dev A word is five 5-bit lanes, first letter lowest, with A as 0. Colours use the same lanes:
/// 0 is absent, 1 present and 2 correct.
///
/// A task costs the same gas at any width, so one `euint128` holds a grid of 25 lanes, one for each
/// pair of positions. Column c belongs to letter c of the guess. The cells say which position it
/// meets there:
///
///             column  0   1   2   3   4
///     lanes  0 to  4 (0)  0   1   2   3
///     lanes  5 to  9  4  (1)  0   1   2
///     lanes 10 to 14  3   4  (2)  0   1
///     lanes 15 to 19  2   3   4  (3)  0
///     lanes 20 to 24  1   2   3   4  (4)
///
/// Off the diagonal this is the word four times over, six lanes apart, which one multiplication
/// lays out. Cells above the diagonal hold earlier positions, and cells below it later ones.
library Scoring {
    /// @notice The circuit's operands, encrypted once for each deployment.
    struct Constants {
        euint32 wordBits;
        euint128 everyRow;
        euint128 skew;
        euint128 diagonal;
        euint128 lowBits;
        euint128 flags;
        euint128 offDiagonalFlags;
        euint128 laterFlags;
        euint128 bias;
        euint128 lastRowFlagShift;
        euint128 lastRowSignShift;
        euint128 rowOfOnes;
    }

    /// @dev Sets of lanes, each written as a 1 in the lowest bit of its members.
    uint256 private constant FIRST_ROW = 1 | (1 << 5) | (1 << 10) | (1 << 15) | (1 << 20);
    uint256 private constant FIRST_COLUMN = 1 | (1 << 25) | (1 << 50) | (1 << 75) | (1 << 100);
    uint256 private constant DIAGONAL = 1 | (1 << 30) | (1 << 60) | (1 << 90) | (1 << 120);
    uint256 private constant GRID = FIRST_ROW * FIRST_COLUMN;
    uint256 private constant LATER =
        ((FIRST_ROW >> 20) << 25) | ((FIRST_ROW >> 15) << 50) | ((FIRST_ROW >> 10) << 75) | ((FIRST_ROW >> 5) << 100);
    uint256 private constant SKEW = (1 << 5) | (1 << 35) | (1 << 65) | (1 << 95);

    /// @dev A comparison leaves its answer in a lane's top bit.
    uint256 private constant FLAG_BIT = 4;
    /// @dev Sums of flags start from 8, so that this bit is set unless the sum is negative.
    uint256 private constant SIGN_BIT = FLAG_BIT + 3;
    uint256 private constant LAST_ROW_BIT = 100;

    /// @notice The colours of a winning guess.
    uint32 internal constant ALL_CORRECT = uint32(2 * FIRST_ROW);

    /// @notice Encrypts the circuit's operands, and lets any contract use them.
    function encryptConstants() internal returns (Constants memory k) {
        k.wordBits = Constant.u32(31 * FIRST_ROW);
        k.everyRow = Constant.u128(FIRST_COLUMN);
        k.skew = Constant.u128(SKEW);
        k.diagonal = Constant.u128(31 * DIAGONAL);
        k.lowBits = Constant.u128(15 * GRID);
        k.flags = Constant.u128(GRID << FLAG_BIT);
        k.offDiagonalFlags = Constant.u128((GRID ^ DIAGONAL) << FLAG_BIT);
        k.laterFlags = Constant.u128(LATER << FLAG_BIT);
        k.bias = Constant.u128(FIRST_ROW << SIGN_BIT);
        k.lastRowFlagShift = Constant.u128(LAST_ROW_BIT + FLAG_BIT);
        k.lastRowSignShift = Constant.u128(LAST_ROW_BIT + SIGN_BIT);
        k.rowOfOnes = Constant.u128(FIRST_ROW);
    }

    /// @notice Lays a secret word out on the grid. A game does this once.
    function spread(Constants memory k, euint32 word) internal returns (euint128) {
        euint128 wide = FHE.asEuint128(word);
        return FHE.mul(wide, k.skew).or(FHE.mul(wide, k.everyRow).and(k.diagonal));
    }

    /// @notice Takes the pad off a guess, and drops every bit above its five letters.
    /// @dev A stray bit would spill into other lanes, and let one guess ask more than five questions.
    function unpad(Constants memory k, euint32 pad, uint32 paddedGuess) internal returns (euint32) {
        return pad.xor(FHE.asEuint32(paddedGuess)).and(k.wordBits);
    }

    /// @notice Colours `letters`, which came from `unpad`, against a word from `spread`.
    /// @dev A letter that is not correct is present when the word's other positions hold it more
    /// often than the guess has used it, in earlier positions or in later correct ones.
    function score(Constants memory k, euint128 spreadWord, euint32 letters) internal returns (euint32) {
        euint128 guess = FHE.asEuint128(letters);
        euint128 columns = FHE.mul(guess, k.everyRow);

        euint128 notInWord = _flagDifferences(k, columns, spreadWord).and(k.flags);
        euint128 notInGuess = _flagDifferences(k, columns, FHE.mul(guess, k.skew));
        euint128 notUsed = notInGuess.or(notInWord.and(k.laterFlags)).and(k.offDiagonalFlags);

        // Multiplying adds each column up into the last row. For a letter that is not correct, the
        // diagonal takes one more off, so the sum is: copies in the word, less copies used, less 1.
        euint128 spare = FHE.mul(notUsed.add(k.bias).sub(notInWord), k.everyRow).shr(k.lastRowSignShift);
        euint128 notCorrect = FHE.mul(notInWord.and(k.diagonal), k.everyRow).shr(k.lastRowFlagShift);

        // The `and` also wipes the sums' other bits, which would tell how many copies are left.
        euint128 present = spare.and(notCorrect);
        euint128 correct = notCorrect.xor(k.rowOfOnes);
        return FHE.asEuint32(correct.add(correct).or(present));
    }

    /// @dev Sets the top bit of each lane in which `a` and `b` differ. The low bits are left dirty.
    function _flagDifferences(Constants memory k, euint128 a, euint128 b) private returns (euint128) {
        euint128 difference = a.xor(b);
        return difference.and(k.lowBits).add(k.lowBits).or(difference);
    }
}

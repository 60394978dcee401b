// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const128, euint32, euint128} from "../libraries/Fhe.sol";
import {Letters} from "../libraries/Letters.sol";
import {Queries} from "../libraries/Queries.sol";
import {Scorer} from "./Scorer.sol";

/// @title PackedScorer
/// @notice The scorer with the fewest tasks, and so the least gas.
/// @dev A task costs the same gas at any width, so this scorer compares all 25 pairs of positions at once. One
/// `euint128` holds a grid of 25 five-bit lanes. Column c belongs to letter c of the guess, and each cell below gives
/// the position of the word that the letter is compared with in that lane:
///
///             column  0   1   2   3   4
///     lanes  0 to  4  0   1   2   3   4
///     lanes  5 to  9 (1)  0   1   2   3
///     lanes 10 to 14  4  (2)  0   1   2
///     lanes 15 to 19  3   4  (3)  0   1
///     lanes 20 to 24  2   3   4  (4)  0
///
/// The grid is the word five times over, six lanes apart, with the gaps in brackets filled in. The first row shows
/// the letters that are in their right places. Each column holds every position once, so its sum counts a letter's
/// copies in the word.
contract PackedScorer is Scorer {
    /// @dev Each of these constants is a set of lanes, written with a 1 in the lowest bit of each member. Multiplying a
    /// word by such a set puts a copy of the word at each member.
    uint256 private constant FIRST_COLUMN = 1 | (1 << 25) | (1 << 50) | (1 << 75) | (1 << 100);
    uint256 private constant DIAGONAL = 1 | (1 << 30) | (1 << 60) | (1 << 90) | (1 << 120);
    uint256 private constant GAPS = (1 << 25) | (1 << 55) | (1 << 85) | (1 << 115);
    /// @dev A copy that starts in the last column puts the right letter in the gap of the row below.
    uint256 private constant GAP_FILLERS = (1 << 20) | (1 << 45) | (1 << 70) | (1 << 95);
    uint256 private constant GRID = Letters.ONES * FIRST_COLUMN;

    const128 private immutable _everyRow = Fhe.constant128(FIRST_COLUMN);
    const128 private immutable _diagonal = Fhe.constant128(DIAGONAL);
    const128 private immutable _gapFillers = Fhe.constant128(GAP_FILLERS);
    const128 private immutable _gaps = Fhe.constant128(31 * GAPS);
    const128 private immutable _lowBits = Fhe.constant128(15 * GRID);
    const128 private immutable _topBits = Fhe.constant128(16 * GRID);
    const128 private immutable _letterBits = Fhe.constant128(Letters.WORD_BITS);
    const128 private immutable _thresholdBits = Fhe.constant128(Queries.THRESHOLD_BITS);
    const128 private immutable _resultBits = Fhe.constant128(Queries.RESULT_BITS);

    mapping(address game => euint128) private _grids;

    function _keepWord(euint32 word) internal override {
        euint128 wide = Fhe.asEuint128(word);
        euint128 grid = wide.copyTo(_diagonal).or(wide.copyTo(_gapFillers).and(_gaps));
        grid.keep();
        _grids[msg.sender] = grid;
    }

    function _score(euint128 pad, uint64 paddedGuess) internal override returns (euint128) {
        euint128 query = pad.xor(paddedGuess);
        euint128 difference = query.and(_letterBits).mul(_everyRow).xor(_grids[msg.sender]);

        // Adding 15 to a lane's four low bits carries into its top bit, unless all four are zero.
        euint128 differs = difference.and(_lowBits).add(_lowBits).or(difference).and(_topBits);

        // The thresholds line up with the second row's top bits, and multiplying adds each column up into the last row.
        // That sum is 5, less the letter's copies in the word, plus 3, plus the copies that the guess has used. It
        // reaches 8 exactly when no copy is left. The mask wipes the sums' other bits, which would count the copies.
        return differs.add(query.and(_thresholdBits)).mul(_everyRow).and(_resultBits);
    }
}

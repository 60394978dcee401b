// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32, euint128} from "../libraries/Fhe.sol";

/// @title IScorer
/// @notice Scores hidden guesses against an encrypted word, by the exact rule for repeats. A deployment chooses one
/// scorer, which all its games share. Every scorer's results give the same colours.
/// @dev Anyone may use a scorer, which keeps a separate word for each caller. The caller must be allowed to use each
/// handle that it passes, and must allow the scorer to use it too.
interface IScorer {
    error CallerNotAllowed(bytes32 handle, address caller);

    /// @notice Keeps `word` as the caller's secret, in place of any earlier one, and does the part of scoring that
    /// depends on the word alone. Its bits above the five letters must be zero.
    function keepWord(euint32 word) external;

    /// @notice Scores the query `pad ^ paddedGuess` against the caller's word. The caller may use the result until this
    /// transaction ends. {Queries} describes both. Bits that are no part of a query are ignored.
    function score(euint128 pad, uint64 paddedGuess) external returns (euint128 result);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32} from "../libraries/Fhe.sol";

/// @title IScorer
/// @notice Colours encrypted guesses against an encrypted word, by the exact rule for repeats. A
/// deployment chooses one scorer, which all its games share. Every scorer gives the same colours.
/// @dev Anyone may use a scorer, which keeps a separate word for each caller. The caller must be allowed to use each
/// handle that it passes, and must allow the scorer to use it too. Bits above the five letters must be zero. {Letters}
/// describes how words and colours are packed.
interface IScorer {
    error CallerNotAllowed(euint32 handle, address caller);

    /// @notice Keeps `word` as the caller's secret, in place of any earlier one, and does the part of scoring that
    /// depends on the word alone.
    function keepWord(euint32 word) external;

    /// @notice Colours a guess against the caller's word. The caller may use the result until this transaction ends.
    function score(euint32 letters) external returns (euint32 colours);
}

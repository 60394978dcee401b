// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32} from "../libraries/Fhe.sol";

/// @title IScorer
/// @notice Colours encrypted guesses against an encrypted word, by the exact rule for repeats. A
/// deployment chooses one scorer, which all its games share. Every scorer gives the same colours.
/// @dev Open to anyone: each caller has a word of its own. The caller must be allowed on each argument,
/// and must allow the scorer on it. Bits above the five letters must be zero. See {Letters} for the forms.
interface IScorer {
    error CallerNotAllowed(euint32 handle, address caller);

    /// @notice Keeps `word` as the caller's secret, and does the work that depends on it alone.
    function keepWord(euint32 word) external;

    /// @notice Colours a guess against the caller's word. The caller may use the result until this transaction ends.
    function score(euint32 letters) external returns (euint32 colours);
}

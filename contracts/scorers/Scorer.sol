// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IScorer} from "../interfaces/IScorer.sol";
import {Fhe, euint32, euint128} from "../libraries/Fhe.sol";

/// @title Scorer
/// @notice Applies the access rules of {IScorer}. A subclass supplies the circuit.
abstract contract Scorer is IScorer {
    /// @dev A game lets the scorer use its word, or a pad, until the transaction ends. Without this check, another call
    /// in that transaction could pass the same handle to the scorer, and learn its value.
    modifier onlyHolder(bytes32 handle) {
        if (!Fhe.isHeldBy(handle, msg.sender)) revert CallerNotAllowed(handle, msg.sender);
        _;
    }

    /// @inheritdoc IScorer
    function keepWord(euint32 word) external onlyHolder(euint32.unwrap(word)) {
        _keepWord(word);
    }

    /// @inheritdoc IScorer
    function score(
        euint128 pad,
        uint64 paddedGuess
    ) external onlyHolder(euint128.unwrap(pad)) returns (euint128 result) {
        result = _score(pad, paddedGuess);
        result.lend(msg.sender);
    }

    function _keepWord(euint32 word) internal virtual;

    function _score(euint128 pad, uint64 paddedGuess) internal virtual returns (euint128);
}

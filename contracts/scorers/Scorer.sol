// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IScorer} from "../interfaces/IScorer.sol";
import {euint32} from "../libraries/Fhe.sol";

/// @title Scorer
/// @notice Applies the access rules of {IScorer}. A subclass supplies the circuit.
abstract contract Scorer is IScorer {
    /// @dev A game lets the scorer use its word until the transaction ends. Without this check, the player who sent
    /// that transaction could pass the word's handle to the scorer in a call of their own, and learn the word.
    modifier onlyHolder(euint32 handle) {
        if (!handle.isHeldBy(msg.sender)) revert CallerNotAllowed(handle, msg.sender);
        _;
    }

    /// @inheritdoc IScorer
    function keepWord(euint32 word) external onlyHolder(word) {
        _keepWord(word);
    }

    /// @inheritdoc IScorer
    function score(euint32 letters) external onlyHolder(letters) returns (euint32 colours) {
        colours = _score(letters);
        colours.lend(msg.sender);
    }

    function _keepWord(euint32 word) internal virtual;

    function _score(euint32 letters) internal virtual returns (euint32);
}

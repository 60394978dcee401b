// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IScorer} from "../interfaces/IScorer.sol";
import {euint32} from "../libraries/Fhe.sol";

/// @title Scorer
/// @notice The access rules of {IScorer}, around a circuit.
abstract contract Scorer is IScorer {
    /// @dev A game's loan of its word lasts the whole transaction. Without this check, the player who
    /// sent that transaction could name the word's handle in a call of their own.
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

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint32} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {IScorer} from "../interfaces/IScorer.sol";

/// @title Scorer
/// @notice The access rules of {IScorer}, around a circuit.
abstract contract Scorer is IScorer {
    /// @dev A game's loan of its word lasts the whole transaction. Without this check, the player who
    /// sent that transaction could name the word's handle in a call of their own.
    modifier onlyHolder(euint32 handle) {
        if (!FHE.isAllowed(handle, msg.sender)) revert CallerNotAllowed(handle, msg.sender);
        _;
    }

    /// @inheritdoc IScorer
    function keepWord(euint32 word) external onlyHolder(word) {
        _keepWord(word);
    }

    /// @inheritdoc IScorer
    function score(euint32 letters) external onlyHolder(letters) returns (euint32 colours) {
        colours = _score(letters);
        FHE.allowTransient(colours, msg.sender);
    }

    function _keepWord(euint32 word) internal virtual;

    function _score(euint32 letters) internal virtual returns (euint32);
}

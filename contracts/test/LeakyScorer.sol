// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32} from "../libraries/Fhe.sol";
import {MatchingScorer} from "../scorers/MatchingScorer.sol";

/// @title LeakyScorer
/// @notice For tests: a scorer with one more line, which gives every word to whoever deployed it.
contract LeakyScorer is MatchingScorer {
    // solhint-disable-next-line avoid-tx-origin
    address private immutable _deployer = tx.origin;

    function _keepWord(euint32 word) internal override {
        word.show(_deployer, address(this));
        super._keepWord(word);
    }
}

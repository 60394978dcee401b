// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IScorer} from "../interfaces/IScorer.sol";
import {euint128} from "../libraries/Fhe.sol";

/// @title Stranger
/// @notice For tests: a caller that is allowed on nothing.
contract Stranger {
    function score(IScorer scorer, euint128 pad) external {
        scorer.score(pad, 0);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IScorer} from "../interfaces/IScorer.sol";
import {Fhe, euint32} from "../libraries/Fhe.sol";

/// @title ScoreProbe
/// @notice Lets a node estimate the gas for scoring a guess, with no game and no encrypted input.
/// @dev It is never deployed. A node estimates its creation with a guess and without, and the difference is the gas for
/// scoring. An FHE task takes the same gas whatever its operands hold, so public numbers stand in for both words.
contract ScoreProbe {
    constructor(IScorer scorer, bool scoresGuess) {
        euint32 word = Fhe.public32(0);
        word.lend(address(scorer));
        scorer.keepWord(word);
        if (scoresGuess) scorer.score(word);
    }
}

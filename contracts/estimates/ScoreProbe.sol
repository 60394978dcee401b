// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IScorer} from "../interfaces/IScorer.sol";
import {Fhe, euint32, euint128} from "../libraries/Fhe.sol";

/// @title ScoreProbe
/// @notice Lets a node estimate the gas for scoring a guess, with no game.
/// @dev It is never deployed. A node estimates its creation with a guess and without, and the difference is the gas for
/// scoring. An FHE task takes the same gas whatever its operands hold, so public numbers stand in for the secrets.
contract ScoreProbe {
    constructor(IScorer scorer, bool scoresGuess) {
        euint32 word = Fhe.public32(0);
        word.lend(address(scorer));
        scorer.keepWord(word);
        euint128 pad = Fhe.asEuint128(word);
        pad.lend(address(scorer));
        if (scoresGuess) scorer.score(pad, 0);
    }
}

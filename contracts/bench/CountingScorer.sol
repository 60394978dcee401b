// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const8, const32, ebool, euint8, euint32} from "../libraries/Fhe.sol";
import {LetterScorer} from "../scorers/LetterScorer.sol";

/// @title CountingScorer
/// @notice A baseline for the benchmark. It scores one letter at a time, by the rule for repeats as that is usually
/// put: a letter is found while the word has more copies of it than the guess has used.
contract CountingScorer is LetterScorer {
    const8 private immutable _letterBits = Fhe.constant8(31);
    const8 private immutable _zero = Fhe.constant8(0);

    const32[5] private _laneStarts;
    mapping(address game => euint8[5]) private _words;

    constructor() {
        for (uint256 i = 1; i < 5; ++i) {
            _laneStarts[i] = Fhe.constant32(5 * i);
        }
    }

    function _keepWord(euint32 word) internal override {
        _words[msg.sender] = _split(word);
        for (uint256 i = 0; i < 5; ++i) {
            _words[msg.sender][i].keep();
        }
    }

    function _compare(euint32 letters) internal override returns (ebool[5] memory isCorrect, euint8[5] memory found) {
        euint8[5] memory guess = _split(letters);
        euint8[5] memory word = _words[msg.sender];
        for (uint256 i = 0; i < 5; ++i) {
            euint8 copies;
            euint8 used;
            for (uint256 j = 0; j < 5; ++j) {
                ebool matches = guess[i].eq(word[j]);
                if (j == i) isCorrect[i] = matches;
                if (j < i) used = _count(used, guess[i].eq(guess[j]));
                copies = _count(copies, matches);
            }
            found[i] = Fhe.asEuint8(i == 0 ? copies.ne(_zero) : copies.gt(used));
        }
    }

    function _count(euint8 sum, ebool holds) private returns (euint8) {
        return sum.exists() ? sum.add(Fhe.asEuint8(holds)) : Fhe.asEuint8(holds);
    }

    function _split(euint32 word) private returns (euint8[5] memory letters) {
        for (uint256 i = 0; i < 5; ++i) {
            letters[i] = Fhe.asEuint8(i == 0 ? word : word.shr(_laneStarts[i])).and(_letterBits);
        }
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Fhe, const8, const32, ebool, euint8, euint32} from "../libraries/Fhe.sol";
import {Scorer} from "../scorers/Scorer.sol";

/// @title CountingScorer
/// @notice A baseline for the benchmark. It scores one letter at a time, by the rule for repeats as that is usually
/// put: a misplaced letter is present while the word has more copies of it than the guess has used.
contract CountingScorer is Scorer {
    const8 private immutable _letterBits = Fhe.constant8(31);
    const8 private immutable _zero = Fhe.constant8(0);
    euint8 private immutable _two = Fhe.public8(2);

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

    function _score(euint32 letters) internal override returns (euint32 colours) {
        euint8[5] memory guess = _split(letters);
        euint8[5] memory word = _words[msg.sender];
        ebool[5] memory misses;
        for (uint256 i = 0; i < 5; ++i) {
            misses[i] = guess[i].ne(word[i]);
        }
        for (uint256 i = 0; i < 5; ++i) {
            euint8 copies;
            euint8 used;
            for (uint256 j = 0; j < 5; ++j) {
                if (j > i) copies = _count(copies, guess[i].eq(word[j]).and(misses[j]));
                if (j < i) (copies, used) = (_count(copies, guess[i].eq(word[j])), _count(used, guess[i].eq(guess[j])));
            }
            euint8 present = Fhe.asEuint8(i == 0 ? copies.ne(_zero) : copies.gt(used));
            euint32 colour = Fhe.asEuint32(Fhe.select(misses[i], present, _two));
            colours = i == 0 ? colour : colours.or(colour.shl(_laneStarts[i]));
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

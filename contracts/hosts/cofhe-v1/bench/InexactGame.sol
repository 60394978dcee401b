// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint8, euint32, InEuint32} from "@fhenixprotocol/cofhe-contracts/FHE.sol";

/// @title InexactGame
/// @notice The benchmark's baseline for scoring. The guess is public, and a repeated letter is
/// yellow however few the word has.
contract InexactGame {
    struct Row {
        euint8 greens;
        euint32 lettersPresent;
    }

    Row[] public rows;

    euint8[5] private _positions;
    euint8[5] private _word;
    euint32 private _letterSet;

    /// @param letterSet One bit for each letter of the alphabet that the word has.
    function setWord(InEuint32 calldata word, InEuint32 calldata letterSet) external {
        euint32 packed = FHE.asEuint32(word);
        for (uint256 i = 0; i < 5; ++i) {
            _positions[i] = FHE.asEuint8(i);
            FHE.allowThis(_positions[i]);
            _word[i] = FHE.asEuint8(packed.shr(FHE.asEuint32(5 * i))).and(FHE.asEuint8(31));
            FHE.allowThis(_word[i]);
        }
        _letterSet = FHE.asEuint32(letterSet);
        FHE.allowThis(_letterSet);
    }

    function guessWord(uint32 guess) external {
        euint8 greens;
        uint256 letterSet = 0;
        for (uint256 i = 0; i < 5; ++i) {
            uint256 letter = (guess >> (5 * i)) & 31;
            euint8 green = FHE.asEuint8(_word[i].eq(FHE.asEuint8(letter)));
            greens = i == 0 ? green : greens.or(green.shl(_positions[i]));
            letterSet |= 1 << letter;
        }
        Row memory row = Row(greens, _letterSet.and(FHE.asEuint32(letterSet)));
        rows.push(row);
        FHE.allowSender(row.greens);
        FHE.allowSender(row.lettersPresent);
    }
}

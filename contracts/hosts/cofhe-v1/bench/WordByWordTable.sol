// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint16, euint32} from "@fhenixprotocol/cofhe-contracts/FHE.sol";

/// @title WordByWordTable
/// @notice The benchmark's baseline for the draw: it asks of each word in turn whether it is the one.
/// Only a short list fits in a transaction.
contract WordByWordTable {
    function draw(uint32[] calldata words) external {
        euint16 index = FHE.asEuint16(FHE.rem(FHE.randomEuint64(), FHE.asEuint64(words.length)));
        euint32 word = FHE.asEuint32(words[0]);
        for (uint256 i = 1; i < words.length; ++i) {
            word = FHE.select(index.eq(FHE.asEuint16(i)), FHE.asEuint32(words[i]), word);
        }
        FHE.allowSender(word);
    }
}

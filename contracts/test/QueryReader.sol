// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Queries} from "../libraries/Queries.sol";

/// @title QueryReader
/// @notice For tests: reads many decrypted queries, as a game does.
contract QueryReader {
    function wordsOf(uint128[] calldata queries) external pure returns (uint32[] memory words) {
        words = new uint32[](queries.length);
        for (uint256 i = 0; i < queries.length; ++i) words[i] = Queries.wordOf(queries[i]);
    }
}

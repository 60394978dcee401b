// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AnswerTable} from "../AnswerTable.sol";
import {IAnswerTable} from "../interfaces/IAnswerTable.sol";

/// @title LoadProbe
/// @notice Lets a node estimate the gas for loading an answer table before that table exists.
/// @dev It is never deployed. A node estimates its creation with some leaves and with none, and the difference is the
/// gas for those leaves.
contract LoadProbe {
    constructor(uint16 wordCount, IAnswerTable.Format[] memory formats, uint128[] memory leaves) {
        AnswerTable table = new AnswerTable(wordCount, formats, address(this));
        if (leaves.length > 0) table.load(0, leaves);
    }
}

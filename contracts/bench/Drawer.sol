// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IAnswerTable} from "../interfaces/IAnswerTable.sol";
import {euint16, euint32} from "../libraries/Fhe.sol";

/// @title Drawer
/// @notice For the benchmark and the tests: draws from a deck with no game around it.
contract Drawer {
    event Drawn(euint16 index, euint32 word);

    /// @param isKept Whether the caller may decrypt the draw. A draw that nobody may decrypt is never computed.
    function drawAgain(IAnswerTable table, uint16 lastIndex, bool isKept) external {
        (euint16 index, euint32 word) = table.drawAgain(msg.sender, lastIndex);
        emit Drawn(index, word);
        if (!isKept) return;
        index.show(msg.sender, address(this));
        word.show(msg.sender, address(this));
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IRowKeeper} from "../interfaces/IRowKeeper.sol";
import {euint128} from "../libraries/Fhe.sol";
import {GameCallers} from "./GameCallers.sol";

/// @title RowKeeper
/// @notice Implements {IRowKeeper}, for the factory and the showcase.
abstract contract RowKeeper is GameCallers, IRowKeeper {
    /// @inheritdoc IRowKeeper
    function lendPad(euint128 pad) external onlyGame {
        pad.lend(msg.sender);
    }

    /// @inheritdoc IRowKeeper
    function publishRow(euint128 pad) external onlyGame {
        pad.publish();
    }
}

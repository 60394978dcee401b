// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IRowKeeper} from "../interfaces/IRowKeeper.sol";
import {euint32} from "../libraries/Fhe.sol";
import {GameCallers} from "./GameCallers.sol";

/// @title RowKeeper
/// @notice Implements {IRowKeeper}, for the factory and the showcase.
abstract contract RowKeeper is GameCallers, IRowKeeper {
    /// @inheritdoc IRowKeeper
    function publishRow(euint32 letters) external onlyGame {
        letters.publish();
    }
}

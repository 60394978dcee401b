// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint32} from "../libraries/Fhe.sol";

/// @title IRowKeeper
/// @notice The contract that is allowed on a row, beside the row's player. A permit opens the rows of the keepers that
/// it names. The showcase keeps the rows of Solo and Relayed games, and the factory keeps every other secret.
interface IRowKeeper {
    /// @notice Lets everyone decrypt a row's letters. Only one of the deployment's games may call it.
    function publishRow(euint32 letters) external;
}

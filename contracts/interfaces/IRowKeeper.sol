// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint128} from "../libraries/Fhe.sol";

/// @title IRowKeeper
/// @notice The contract that is allowed on a row, beside the row's player. A permit opens the rows of the keepers that
/// it names. The showcase keeps the rows of Solo and Relayed games, and the factory keeps every other secret.
/// @dev Only one of the deployment's games may call these methods.
interface IRowKeeper {
    /// @notice Lets the calling game use a pad until this transaction ends.
    function lendPad(euint128 pad) external;

    /// @notice Lets everyone decrypt a row's pad, and so read its letters.
    function publishRow(euint128 pad) external;
}

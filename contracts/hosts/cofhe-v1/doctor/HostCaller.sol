// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TASK_MANAGER_ADDRESS} from "@fhenixprotocol/cofhe-contracts/FHE.sol";

/// @title HostCaller
/// @notice Calls the TaskManager from an address of its own. {HostProbe} creates two of these.
contract HostCaller {
    function succeeds(bytes calldata call) external returns (bool success) {
        // solhint-disable-next-line avoid-low-level-calls
        (success, ) = TASK_MANAGER_ADDRESS.call(call);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TASK_MANAGER_ADDRESS} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {FunctionId, ITaskManager} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";

/// @title TaskProbe
/// @notice For tests: makes any TaskManager call, keeps the result, and shares it with the caller.
abstract contract TaskProbe {
    ITaskManager internal constant TASKS = ITaskManager(TASK_MANAGER_ADDRESS);

    event Kept(uint256 handle);

    function run(uint8 utype, FunctionId operation, uint256[] calldata operands, uint256[] calldata plain) external {
        _keep(TASKS.createTask(utype, operation, operands, plain));
    }

    function random(uint8 utype, uint256 seed) external {
        _keep(TASKS.createRandomTask(utype, seed, 0));
    }

    function publish(uint256 handle) external {
        TASKS.allowGlobal(handle);
    }

    function _keep(uint256 handle) internal {
        TASKS.allow(handle, address(this));
        TASKS.allow(handle, msg.sender);
        emit Kept(handle);
    }
}

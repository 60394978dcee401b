// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TaskProbe} from "../../cofhe/test/TaskProbe.sol";
import {BatchedInput, IBatchVerifier} from "../interfaces/IBatchVerifier.sol";

/// @title FheProbe
/// @notice For tests: a {TaskProbe} that also admits batches of inputs.
contract FheProbe is TaskProbe {
    function admit(BatchedInput[] calldata inputs, address sender, bytes calldata signature) external {
        uint256[] memory handles = IBatchVerifier(address(TASKS)).batchVerifyInputs(inputs, sender, signature);
        for (uint256 i = 0; i < handles.length; ++i) _keep(handles[i]);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {TaskProbe} from "../../cofhe/test/TaskProbe.sol";

/// @title FheProbe
/// @notice For tests: a {TaskProbe} that also admits inputs, one at a time.
contract FheProbe is TaskProbe {
    function admit(EncryptedInput calldata input, address sender) external {
        _keep(TASKS.verifyInput(input, sender));
    }
}

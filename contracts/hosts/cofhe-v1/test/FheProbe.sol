// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {TaskProbe} from "../../cofhe/test/TaskProbe.sol";

/// @title FheProbe
/// @notice See {TaskProbe}.
contract FheProbe is TaskProbe {
    function admit(EncryptedInput calldata input, address sender) external {
        _keep(TASKS.verifyInput(input, sender));
    }
}

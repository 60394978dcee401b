// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ITaskManager, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {AddressBook} from "@vendor/AddressBook.sol";

/// @title RandomProbe
/// @notice Draws one random value with a chosen seed, and makes it public. `deploy` creates two with one seed, and
/// refuses a host that gives them one value.
/// @dev It draws only in its constructor, so nobody can use its place on a host's allow-list to repeat another draw.
contract RandomProbe {
    /// @notice The handle of the value.
    bytes32 public immutable drawn;

    /// @dev The second argument only gives each of two probes its own CREATE2 address.
    constructor(uint256 seed, uint8) {
        ITaskManager taskManager = ITaskManager(AddressBook.findTaskManager());
        uint256 handle = taskManager.createRandomTask(Utils.EUINT64_TFHE, seed, 0);
        taskManager.allowGlobal(handle);
        drawn = bytes32(handle);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Host} from "@vendor/Host.sol";

/// @title FheProbe
/// @notice For tests: makes any call of the executor, keeps the result, and shares it with the caller.
contract FheProbe {
    event Kept(bytes32 handle);

    function run(bytes[] calldata calls) external {
        for (uint256 i = 0; i < calls.length; ++i) {
            bytes32 handle = abi.decode(Address.functionCall(address(Host.executor()), calls[i]), (bytes32));
            Host.allow(handle, address(this));
            Host.allow(handle, msg.sender);
            emit Kept(handle);
        }
    }

    function publish(bytes32 handle) external {
        Host.publish(handle);
    }
}

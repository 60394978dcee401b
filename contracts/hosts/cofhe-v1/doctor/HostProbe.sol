// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput, ITaskManager} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {HostCaller} from "./HostCaller.sol";

/// @title HostProbe
/// @notice Finds out whether a CoFHE host lets a second contract take an input that a first has used.
/// @dev It is never deployed. An `eth_call` runs the constructor, which returns two booleans: whether
/// the host admitted the input for the first contract, and for the second.
contract HostProbe {
    constructor(EncryptedInput memory input) {
        bytes memory call = abi.encodeCall(ITaskManager.verifyInput, (input, msg.sender));
        bytes memory answer = abi.encode(new HostCaller().succeeds(call), new HostCaller().succeeds(call));
        // solhint-disable-next-line no-inline-assembly
        assembly {
            return(add(answer, 32), mload(answer))
        }
    }
}

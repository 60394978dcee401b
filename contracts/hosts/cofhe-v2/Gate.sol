// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TASK_MANAGER_ADDRESS} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {IGate, Input32, Inputs} from "@host/Inputs.sol";
import {Host} from "@vendor/Host.sol";
import {BoundGate} from "contracts/BoundGate.sol";
import {IBatchVerifier} from "contracts/hosts/cofhe-v2/interfaces/IBatchVerifier.sol";

/// @title Gate
/// @notice The {BoundGate} for CoFHE 0.2 and 0.3, which verify a whole batch to admit one of its inputs.
abstract contract Gate is BoundGate, IGate {
    /// @inheritdoc IGate
    function admit(Input32 calldata input, address sender) external returns (bytes32 handle) {
        _spend(Inputs.idOf(input));
        Utils.expectUtype(input.batch[input.index].utype, Utils.EUINT32_TFHE);
        IBatchVerifier verifier = IBatchVerifier(TASK_MANAGER_ADDRESS);
        handle = bytes32(verifier.batchVerifyInputs(input.batch, sender, input.signature)[input.index]);
        Host.allowTransient(handle, msg.sender);
    }
}

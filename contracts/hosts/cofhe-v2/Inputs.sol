// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {Host} from "@vendor/Host.sol";
import {BatchedInput, IBatchVerifier} from "contracts/hosts/cofhe-v2/interfaces/IBatchVerifier.sol";

/// @notice A 32-bit value that an account has encrypted. The FHE host verifies only whole batches, so each input
/// carries its batch and its index in that batch.
struct Input32 {
    BatchedInput[] batch;
    uint8 index;
    bytes signature;
}

/// @title Inputs
/// @notice Verifies encrypted inputs on CoFHE 0.2 and 0.3.
library Inputs {
    /// @notice Verifies the whole batch that `sender` encrypted for this contract, and returns one input's handle.
    function verify(Input32 calldata input, address sender) internal returns (bytes32) {
        Utils.expectUtype(input.batch[input.index].utype, Utils.EUINT32_TFHE);
        IBatchVerifier verifier = IBatchVerifier(address(Host.taskManager()));
        return bytes32(verifier.batchVerifyInputs(input.batch, sender, input.signature)[input.index]);
    }

    function idOf(Input32 calldata input) internal pure returns (bytes32) {
        return bytes32(input.batch[input.index].ctHash);
    }
}

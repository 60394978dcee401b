// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice One ciphertext of a proven list.
struct BatchedInput {
    uint256 ctHash;
    uint8 securityZone;
    uint8 utype;
}

/// @title IBatchVerifier
/// @notice How CoFHE's TaskManager admits inputs, from host 0.2.0 on.
interface IBatchVerifier {
    /// @notice Admits a whole list that the verifier signed for `sender` and the caller, for this transaction.
    function batchVerifyInputs(
        BatchedInput[] calldata inputs,
        address sender,
        bytes calldata signature
    ) external returns (uint256[] memory handles);
}

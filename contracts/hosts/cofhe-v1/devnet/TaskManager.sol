// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput, FunctionId, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {Grants} from "../../cofhe/devnet/Grants.sol";
import {Handles} from "../../cofhe/devnet/Handles.sol";
import {TaskRules} from "../../cofhe/devnet/TaskRules.sol";
import {Tasks} from "../../cofhe/devnet/Tasks.sol";

/// @title TaskManager
/// @notice The contract that `FHE.sol` calls on the devnet. It follows CoFHE 0.1.3, but closes two gaps of that
/// version, by which another contract could claim a random value's handle or present someone else's input.
contract TaskManager is Tasks {
    /// @notice The contract that first used an input, which alone may use it again.
    mapping(uint256 handle => address) public inputOwner;

    error InputNotFromSender(address sender, address origin);
    error InputOwnedByAnother(uint256 handle, address owner);

    constructor(Grants acl_, address verifier, address resultSigner) Tasks(acl_, verifier, resultSigner) {}

    /// @notice Orders a random value. A `seed` of 0 asks for a fresh one.
    /// @dev The caller is hashed in, so no other contract can name this handle and be allowed on it.
    function createRandomTask(uint8 returnType, uint256 seed, int32 securityZone) external returns (uint256 handle) {
        TaskRules.checkInteger(FunctionId.random, returnType);
        TaskRules.checkZone(securityZone);

        uint256 callersSeed = uint256(keccak256(abi.encode(msg.sender, seed, seed == 0 ? ++_randomCount : 0)));
        handle = Handles.tag(callersSeed, returnType);
        acl.allowResult(handle, msg.sender, new uint256[](0));
        emit TaskCreated(handle, Utils.functionIdToString(FunctionId.random), callersSeed, 0, 0);
    }

    /// @notice Admits an input that the verifier signed for `sender`, and ties it to the caller.
    function verifyInput(EncryptedInput calldata input, address sender) external returns (uint256 handle) {
        bytes memory message = abi.encodePacked(input.ctHash, input.utype, input.securityZone, sender, block.chainid);
        _checkVerifier(keccak256(message), input.signature);
        // A pending or reverted transaction shows an input that no contract owns yet. A plain account
        // is a `msg.sender` only in its own transactions, so anyone else naming it has copied that.
        // solhint-disable-next-line avoid-tx-origin
        if (sender != tx.origin && sender.code.length == 0) revert InputNotFromSender(sender, tx.origin);

        handle = Handles.tag(input.ctHash, input.utype);
        address owner = inputOwner[handle];
        if (owner != address(0) && owner != msg.sender) revert InputOwnedByAnother(handle, owner);
        inputOwner[handle] = msg.sender;
        acl.allowResult(handle, msg.sender, new uint256[](0));
    }
}

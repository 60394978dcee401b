// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput, FunctionId, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {ACL} from "./ACL.sol";
import {DecryptResults} from "./DecryptResults.sol";
import {Handles} from "./Handles.sol";
import {TaskRules} from "./TaskRules.sol";

/// @title TaskManager
/// @notice The contract that `FHE.sol` calls on the devnet. It computes nothing: it checks each task,
/// names the result, and emits an event for the coprocessor.
/// @dev The devnet copies this code to the address that `FHE.sol` expects, so the constructor may set
/// only immutables.
contract TaskManager is DecryptResults {
    /// @notice Who may use each ciphertext.
    ACL public immutable acl;
    /// @notice The key with which the verifier signs inputs.
    address public immutable verifierSigner;

    /// @notice The contract that first used an input, which alone may use it again.
    mapping(uint256 handle => address) public inputOwner;

    uint256 private _randomCount;

    event TaskCreated(uint256 ctHash, string operation, uint256 input1, uint256 input2, uint256 input3);

    error InvalidInputSignature(uint256 ctHash, address sender);
    error InputNotFromSender(address sender, address origin);
    error InputOwnedByAnother(uint256 handle, address owner);

    constructor(ACL acl_, address verifierSigner_, address decryptResultSigner_) DecryptResults(decryptResultSigner_) {
        acl = acl_;
        verifierSigner = verifierSigner_;
    }

    /// @notice Orders one operation. The caller may use the result until this transaction ends.
    function createTask(
        uint8 returnType,
        FunctionId operation,
        uint256[] calldata operands,
        uint256[] calldata plain
    ) external returns (uint256 handle) {
        handle = Handles.ofTask(operation, operands, plain, TaskRules.check(returnType, operation, operands, plain));
        acl.allowResult(handle, msg.sender, operands);

        uint256[3] memory inputs;
        for (uint256 i = 0; i < operands.length + plain.length; ++i) {
            inputs[i] = i < operands.length ? operands[i] : plain[i - operands.length];
        }
        emit TaskCreated(handle, Utils.functionIdToString(operation), inputs[0], inputs[1], inputs[2]);
    }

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
        if (!_signedBy(verifierSigner, message, input.signature)) revert InvalidInputSignature(input.ctHash, sender);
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

    /// @notice See {ACL-allow}.
    function allow(uint256 handle, address account) external {
        acl.allow(handle, account, msg.sender);
    }

    /// @notice See {ACL-allowGlobal}.
    function allowGlobal(uint256 handle) external {
        acl.allowGlobal(handle, msg.sender);
    }

    /// @notice See {ACL-allowTransient}.
    function allowTransient(uint256 handle, address account) external {
        acl.allowTransient(handle, account, msg.sender);
    }

    /// @notice See {ACL-isAllowed}.
    function isAllowed(uint256 handle, address account) external view returns (bool) {
        return acl.isAllowed(handle, account);
    }

    /// @notice Whether anyone may use and decrypt a handle.
    function isPubliclyAllowed(uint256 handle) external view returns (bool) {
        return acl.globalAllowed(handle);
    }
}

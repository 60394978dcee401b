// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Common} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {FunctionId, ITaskManager} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";
import {AddressBook} from "@vendor/AddressBook.sol";

/// @title Host
/// @notice The operations on untyped handles that {Fhe} needs, for every version of CoFHE.
/// @dev Fhenix's library 0.1.3 knows only one address for the TaskManager, so this library makes the calls itself.
library Host {
    using TransientSlot for *;

    int32 private constant SECURITY_ZONE = 0;
    bytes32 private constant TASK_MANAGER_SLOT = keccak256("fheordle.taskManager");

    function compute(FunctionId operation, bytes32 a, bytes32 b) internal returns (bytes32) {
        return _createTask(_typeOf(a), operation, Common.createUint256Inputs(a, b), new uint256[](0));
    }

    function withConstant(FunctionId operation, bytes32 a, bytes32 b) internal returns (bytes32) {
        return compute(operation, a, b);
    }

    /// @dev Every task costs the same gas, so one multiplication is the cheapest way to make the copies.
    function copyTo(bytes32 a, bytes32 places) internal returns (bytes32) {
        return compute(FunctionId.mul, a, places);
    }

    function select(bytes32 condition, bytes32 yes, bytes32 no) internal returns (bytes32) {
        uint256[] memory operands = Common.createUint256Inputs(condition, yes, no);
        return _createTask(_typeOf(yes), FunctionId.select, operands, new uint256[](0));
    }

    function cast(bytes32 a, uint8 utype) internal returns (bytes32) {
        uint256[] memory plain = Common.createUint256ExtraInputs(utype);
        return _createTask(utype, FunctionId.cast, Common.createUint256Inputs(a), plain);
    }

    /// @dev A seed of 0 asks the TaskManager for a fresh one.
    function random(uint8 utype, uint256 seed) internal returns (bytes32) {
        return bytes32(taskManager().createRandomTask(utype, seed, SECURITY_ZONE));
    }

    /// @dev Makes a ciphertext of a public number, which everyone may use for good.
    function trivial(uint256 value, uint8 utype) internal returns (bytes32 handle) {
        handle = transientConstant(value, utype);
        publish(handle);
    }

    /// @dev CoFHE has no plain operands, so a constant is the handle of a public ciphertext.
    function constantOf(uint256 value, uint8 utype) internal returns (bytes32) {
        return trivial(value, utype);
    }

    /// @dev Makes an operand that lasts only until this transaction ends, which saves the gas of a lasting grant.
    function transientConstant(uint256 value, uint8 utype) internal returns (bytes32) {
        uint256 zone = Common.convertInt32ToUint256(SECURITY_ZONE);
        uint256[] memory plain = Common.createUint256ExtraInputs(value, utype, zone);
        return _createTask(utype, FunctionId.trivialEncrypt, new uint256[](0), plain);
    }

    function allow(bytes32 handle, address account) internal {
        taskManager().allow(uint256(handle), account);
    }

    function allowTransient(bytes32 handle, address account) internal {
        taskManager().allowTransient(uint256(handle), account);
    }

    function publish(bytes32 handle) internal {
        taskManager().allowGlobal(uint256(handle));
    }

    function isAllowed(bytes32 handle, address account) internal returns (bool) {
        return taskManager().isAllowed(uint256(handle), account);
    }

    function isDecryption(bytes32 handle, uint256 value, bytes calldata signature) internal returns (bool) {
        return taskManager().verifyDecryptResultSafe(uint256(handle), value, signature);
    }

    /// @dev A contract asks the address book once in a transaction, and keeps the answer in transient storage.
    function taskManager() internal returns (ITaskManager) {
        address found = TASK_MANAGER_SLOT.asAddress().tload();
        if (found == address(0)) {
            found = AddressBook.findTaskManager();
            TASK_MANAGER_SLOT.asAddress().tstore(found);
        }
        return ITaskManager(found);
    }

    function _createTask(
        uint8 utype,
        FunctionId operation,
        uint256[] memory operands,
        uint256[] memory plain
    ) private returns (bytes32) {
        return bytes32(taskManager().createTask(utype, operation, operands, plain));
    }

    function _typeOf(bytes32 handle) private pure returns (uint8) {
        return uint8(handle[30]) & 0x7f;
    }
}

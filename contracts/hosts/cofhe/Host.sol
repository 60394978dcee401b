// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Impl, TASK_MANAGER_ADDRESS, ebool} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {FunctionId, ITaskManager} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";

/// @title Host
/// @notice The operations on untyped handles that {Fhe} needs, for every version of CoFHE.
library Host {
    /// @notice Whether one transaction can both draw a word and deal a card. See {IAnswerTable-drawAgain}.
    bool internal constant HAS_ROOM_FOR_DECKS = true;

    ITaskManager private constant TASKS = ITaskManager(TASK_MANAGER_ADDRESS);

    function compute(FunctionId operation, bytes32 a, bytes32 b) internal returns (bytes32) {
        return Impl.mathOp(_typeOf(a), a, b, operation);
    }

    function withConstant(FunctionId operation, bytes32 a, bytes32 b) internal returns (bytes32) {
        return Impl.mathOp(_typeOf(a), a, b, operation);
    }

    function select(bytes32 condition, bytes32 yes, bytes32 no) internal returns (bytes32) {
        return Impl.select(_typeOf(yes), ebool.wrap(condition), yes, no);
    }

    function cast(bytes32 a, uint8 utype) internal returns (bytes32) {
        return Impl.cast(a, utype);
    }

    function random(uint8 utype) internal returns (bytes32) {
        return Impl.random(utype);
    }

    /// @dev Makes a ciphertext of a public number, which everyone may use for good.
    function trivial(uint256 value, uint8 utype) internal returns (bytes32 handle) {
        handle = Impl.trivialEncrypt(value, utype, 0);
        publish(handle);
    }

    /// @dev CoFHE has no plain operands, so a constant is the handle of a public ciphertext.
    function constantOf(uint256 value, uint8 utype) internal returns (bytes32) {
        return trivial(value, utype);
    }

    /// @dev Makes an operand that lasts only until this transaction ends, which saves the gas of a lasting grant.
    function transientConstant(uint256 value, uint8 utype) internal returns (bytes32) {
        return Impl.trivialEncrypt(value, utype, 0);
    }

    function allow(bytes32 handle, address account) internal {
        TASKS.allow(uint256(handle), account);
    }

    function allowTransient(bytes32 handle, address account) internal {
        TASKS.allowTransient(uint256(handle), account);
    }

    function publish(bytes32 handle) internal {
        TASKS.allowGlobal(uint256(handle));
    }

    function isAllowed(bytes32 handle, address account) internal returns (bool) {
        return TASKS.isAllowed(uint256(handle), account);
    }

    function isDecryption(bytes32 handle, uint256 value, bytes calldata signature) internal view returns (bool) {
        return Impl.verifyDecryptResultSafe(handle, value, signature);
    }

    function _typeOf(bytes32 handle) private pure returns (uint8) {
        return uint8(handle[30]) & 0x7f;
    }
}

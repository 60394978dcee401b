// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Impl, TASK_MANAGER_ADDRESS, ebool as HostBool} from "@fhenixprotocol/cofhe-contracts/FHE.sol";
import {EncryptedInput, FunctionId, ITaskManager, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";

// Handles of ciphertexts. Zero names none.
type ebool is bytes32;
type euint8 is bytes32;
type euint16 is bytes32;
type euint32 is bytes32;
type euint64 is bytes32;
type euint128 is bytes32;

// Public numbers, in the form that the host takes as an operand. CoFHE has no plain operands, so here each
// is the handle of a public ciphertext. Making one is a task, and storing it pays for that once.
type const8 is bytes32;
type const16 is bytes32;
type const32 is bytes32;
type const64 is bytes32;
type const128 is bytes32;

using Fhe for ebool global;
using Fhe for euint8 global;
using Fhe for euint16 global;
using Fhe for euint32 global;
using Fhe for euint64 global;
using Fhe for euint128 global;

/// @notice 32 bits that an account has encrypted, with what the host needs to trust them. Here it is `InEuint32`.
// solhint-disable-next-line gas-struct-packing
struct Input32 {
    uint256 ctHash;
    uint8 securityZone;
    uint8 utype;
    bytes signature;
}

/// @title Fhe
/// @notice All that the game asks of an FHE host, on CoFHE 0.1.3. The game imports it as `@host/Fhe.sol`,
/// and each host's build maps that path to its own. It has just the operations that the game uses.
/// @dev A caller may use each result until the transaction ends. Only a constant can be a divisor.
library Fhe {
    ITaskManager private constant TASKS = ITaskManager(TASK_MANAGER_ADDRESS);

    /// @notice Takes an input from `msg.sender`, through the deployment's {Gate}.
    function admit(Input32 calldata input, address /* gate */) internal returns (euint32) {
        Utils.expectUtype(input.utype, Utils.EUINT32_TFHE);
        EncryptedInput memory signed = EncryptedInput(input.ctHash, input.securityZone, input.utype, input.signature);
        return euint32.wrap(Impl.verifyInput(signed));
    }

    /// @notice Whether the FHE network has signed that `handle` holds `value`.
    function isDecryption(bytes32 handle, uint256 value, bytes calldata signature) internal view returns (bool) {
        return Impl.verifyDecryptResultSafe(handle, value, signature);
    }

    /// @notice Lets this contract use a value for good.
    function keep(euint8 a) internal {
        TASKS.allow(uint256(euint8.unwrap(a)), address(this));
    }

    function keep(euint16 a) internal {
        TASKS.allow(uint256(euint16.unwrap(a)), address(this));
    }

    function keep(euint32 a) internal {
        TASKS.allow(uint256(euint32.unwrap(a)), address(this));
    }

    function keep(euint64 a) internal {
        TASKS.allow(uint256(euint64.unwrap(a)), address(this));
    }

    function keep(euint128 a) internal {
        TASKS.allow(uint256(euint128.unwrap(a)), address(this));
    }

    /// @notice Lets another contract use a value until this transaction ends.
    function lend(euint16 a, address borrower) internal {
        TASKS.allowTransient(uint256(euint16.unwrap(a)), borrower);
    }

    function lend(euint32 a, address borrower) internal {
        TASKS.allowTransient(uint256(euint32.unwrap(a)), borrower);
    }

    /// @notice Lets an account read a value for good, with a permit for the deployment's {Gate}.
    function show(euint16 a, address reader, address /* gate */) internal {
        TASKS.allow(uint256(euint16.unwrap(a)), reader);
    }

    function show(euint32 a, address reader, address /* gate */) internal {
        TASKS.allow(uint256(euint32.unwrap(a)), reader);
    }

    /// @notice Lets everyone decrypt a value for good.
    function publish(euint16 a) internal {
        TASKS.allowGlobal(uint256(euint16.unwrap(a)));
    }

    function publish(euint32 a) internal {
        TASKS.allowGlobal(uint256(euint32.unwrap(a)));
    }

    /// @notice Whether `account` may use a value now.
    function isHeldBy(euint32 a, address account) internal returns (bool) {
        return TASKS.isAllowed(uint256(euint32.unwrap(a)), account);
    }

    /// @notice Whether a variable has been given a ciphertext.
    function exists(euint8 a) internal pure returns (bool) {
        return euint8.unwrap(a) != 0;
    }

    function exists(euint16 a) internal pure returns (bool) {
        return euint16.unwrap(a) != 0;
    }

    function exists(euint32 a) internal pure returns (bool) {
        return euint32.unwrap(a) != 0;
    }

    /// @notice A constant that any contract may use, for good.
    function constant8(uint256 value) internal returns (const8) {
        return const8.wrap(_constant(value, Utils.EUINT8_TFHE));
    }

    function constant16(uint256 value) internal returns (const16) {
        return const16.wrap(_constant(value, Utils.EUINT16_TFHE));
    }

    function constant32(uint256 value) internal returns (const32) {
        return const32.wrap(_constant(value, Utils.EUINT32_TFHE));
    }

    function constant64(uint256 value) internal returns (const64) {
        return const64.wrap(_constant(value, Utils.EUINT64_TFHE));
    }

    function constant128(uint256 value) internal returns (const128) {
        return const128.wrap(_constant(value, Utils.EUINT128_TFHE));
    }

    /// @notice A constant as a ciphertext, for where no constant will do.
    function asEuint8(const8 a) internal pure returns (euint8) {
        return euint8.wrap(const8.unwrap(a));
    }

    function asEuint32(const32 a) internal pure returns (euint32) {
        return euint32.wrap(const32.unwrap(a));
    }

    function asEuint64(const64 a) internal pure returns (euint64) {
        return euint64.wrap(const64.unwrap(a));
    }

    function asEuint128(const128 a) internal pure returns (euint128) {
        return euint128.wrap(const128.unwrap(a));
    }

    function random32() internal returns (euint32) {
        return euint32.wrap(Impl.random(Utils.EUINT32_TFHE));
    }

    function random64() internal returns (euint64) {
        return euint64.wrap(Impl.random(Utils.EUINT64_TFHE));
    }

    function asEuint8(ebool a) internal returns (euint8) {
        return euint8.wrap(Impl.cast(ebool.unwrap(a), Utils.EUINT8_TFHE));
    }

    function asEuint8(euint32 a) internal returns (euint8) {
        return euint8.wrap(Impl.cast(euint32.unwrap(a), Utils.EUINT8_TFHE));
    }

    function asEuint16(euint64 a) internal returns (euint16) {
        return euint16.wrap(Impl.cast(euint64.unwrap(a), Utils.EUINT16_TFHE));
    }

    function asEuint32(euint8 a) internal returns (euint32) {
        return euint32.wrap(Impl.cast(euint8.unwrap(a), Utils.EUINT32_TFHE));
    }

    function asEuint32(euint64 a) internal returns (euint32) {
        return euint32.wrap(Impl.cast(euint64.unwrap(a), Utils.EUINT32_TFHE));
    }

    function asEuint32(euint128 a) internal returns (euint32) {
        return euint32.wrap(Impl.cast(euint128.unwrap(a), Utils.EUINT32_TFHE));
    }

    function asEuint64(euint16 a) internal returns (euint64) {
        return euint64.wrap(Impl.cast(euint16.unwrap(a), Utils.EUINT64_TFHE));
    }

    function asEuint64(euint32 a) internal returns (euint64) {
        return euint64.wrap(Impl.cast(euint32.unwrap(a), Utils.EUINT64_TFHE));
    }

    function asEuint64(euint128 a) internal returns (euint64) {
        return euint64.wrap(Impl.cast(euint128.unwrap(a), Utils.EUINT64_TFHE));
    }

    function asEuint128(euint16 a) internal returns (euint128) {
        return euint128.wrap(Impl.cast(euint16.unwrap(a), Utils.EUINT128_TFHE));
    }

    function asEuint128(euint32 a) internal returns (euint128) {
        return euint128.wrap(Impl.cast(euint32.unwrap(a), Utils.EUINT128_TFHE));
    }

    function select(ebool condition, euint8 yes, euint8 no) internal returns (euint8) {
        return euint8.wrap(_select(Utils.EUINT8_TFHE, condition, euint8.unwrap(yes), euint8.unwrap(no)));
    }

    function select(ebool condition, euint64 yes, euint64 no) internal returns (euint64) {
        return euint64.wrap(_select(Utils.EUINT64_TFHE, condition, euint64.unwrap(yes), euint64.unwrap(no)));
    }

    function select(ebool condition, euint128 yes, euint128 no) internal returns (euint128) {
        return euint128.wrap(_select(Utils.EUINT128_TFHE, condition, euint128.unwrap(yes), euint128.unwrap(no)));
    }

    function and(ebool a, ebool b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EBOOL_TFHE, ebool.unwrap(a), ebool.unwrap(b), FunctionId.and));
    }

    function add(euint8 a, euint8 b) internal returns (euint8) {
        return euint8.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), euint8.unwrap(b), FunctionId.add));
    }

    function or(euint8 a, euint8 b) internal returns (euint8) {
        return euint8.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), euint8.unwrap(b), FunctionId.or));
    }

    function eq(euint8 a, euint8 b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), euint8.unwrap(b), FunctionId.eq));
    }

    function ne(euint8 a, euint8 b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), euint8.unwrap(b), FunctionId.ne));
    }

    function gt(euint8 a, euint8 b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), euint8.unwrap(b), FunctionId.gt));
    }

    function and(euint8 a, const8 b) internal returns (euint8) {
        return euint8.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), const8.unwrap(b), FunctionId.and));
    }

    function shl(euint8 a, const8 b) internal returns (euint8) {
        return euint8.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), const8.unwrap(b), FunctionId.shl));
    }

    function ne(euint8 a, const8 b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EUINT8_TFHE, euint8.unwrap(a), const8.unwrap(b), FunctionId.ne));
    }

    function sub(euint16 a, euint16 b) internal returns (euint16) {
        return euint16.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), euint16.unwrap(b), FunctionId.sub));
    }

    function mul(euint16 a, euint16 b) internal returns (euint16) {
        return euint16.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), euint16.unwrap(b), FunctionId.mul));
    }

    function add(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), const16.unwrap(b), FunctionId.add));
    }

    function shr(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), const16.unwrap(b), FunctionId.shr));
    }

    function lt(euint16 a, const16 b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), const16.unwrap(b), FunctionId.lt));
    }

    function and(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), const16.unwrap(b), FunctionId.and));
    }

    function eq(euint16 a, const16 b) internal returns (ebool) {
        return ebool.wrap(Impl.mathOp(Utils.EUINT16_TFHE, euint16.unwrap(a), const16.unwrap(b), FunctionId.eq));
    }

    function or(euint32 a, euint32 b) internal returns (euint32) {
        return euint32.wrap(Impl.mathOp(Utils.EUINT32_TFHE, euint32.unwrap(a), euint32.unwrap(b), FunctionId.or));
    }

    function and(euint32 a, const32 b) internal returns (euint32) {
        return euint32.wrap(Impl.mathOp(Utils.EUINT32_TFHE, euint32.unwrap(a), const32.unwrap(b), FunctionId.and));
    }

    function shl(euint32 a, const32 b) internal returns (euint32) {
        return euint32.wrap(Impl.mathOp(Utils.EUINT32_TFHE, euint32.unwrap(a), const32.unwrap(b), FunctionId.shl));
    }

    function shr(euint32 a, const32 b) internal returns (euint32) {
        return euint32.wrap(Impl.mathOp(Utils.EUINT32_TFHE, euint32.unwrap(a), const32.unwrap(b), FunctionId.shr));
    }

    /// @dev For a number that is used once, and so is not worth a constant.
    function xor(euint32 a, uint32 b) internal returns (euint32) {
        bytes32 operand = Impl.trivialEncrypt(b, Utils.EUINT32_TFHE, 0);
        return euint32.wrap(Impl.mathOp(Utils.EUINT32_TFHE, euint32.unwrap(a), operand, FunctionId.xor));
    }

    function add(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), euint64.unwrap(b), FunctionId.add));
    }

    function and(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), euint64.unwrap(b), FunctionId.and));
    }

    function or(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), euint64.unwrap(b), FunctionId.or));
    }

    function shr(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), euint64.unwrap(b), FunctionId.shr));
    }

    function and(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), const64.unwrap(b), FunctionId.and));
    }

    function shl(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), const64.unwrap(b), FunctionId.shl));
    }

    function mul(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), const64.unwrap(b), FunctionId.mul));
    }

    function rem(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), const64.unwrap(b), FunctionId.rem));
    }

    function shr(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Impl.mathOp(Utils.EUINT64_TFHE, euint64.unwrap(a), const64.unwrap(b), FunctionId.shr));
    }

    function add(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), euint128.unwrap(b), FunctionId.add));
    }

    function sub(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), euint128.unwrap(b), FunctionId.sub));
    }

    function and(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), euint128.unwrap(b), FunctionId.and));
    }

    function or(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), euint128.unwrap(b), FunctionId.or));
    }

    function xor(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), euint128.unwrap(b), FunctionId.xor));
    }

    function shr(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), euint128.unwrap(b), FunctionId.shr));
    }

    function add(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), const128.unwrap(b), FunctionId.add));
    }

    function mul(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), const128.unwrap(b), FunctionId.mul));
    }

    function and(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), const128.unwrap(b), FunctionId.and));
    }

    function xor(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), const128.unwrap(b), FunctionId.xor));
    }

    function shr(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Impl.mathOp(Utils.EUINT128_TFHE, euint128.unwrap(a), const128.unwrap(b), FunctionId.shr));
    }

    function _constant(uint256 value, uint8 utype) private returns (bytes32 handle) {
        handle = Impl.trivialEncrypt(value, utype, 0);
        TASKS.allowGlobal(uint256(handle));
    }

    function _select(uint8 utype, ebool condition, bytes32 yes, bytes32 no) private returns (bytes32) {
        return Impl.select(utype, HostBool.wrap(ebool.unwrap(condition)), yes, no);
    }
}

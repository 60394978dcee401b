// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Host} from "@vendor/Host.sol";
import {Op} from "@vendor/Op.sol";

// Each of these types is the handle of a ciphertext. Zero means that there is none.
type ebool is bytes32;
type euint8 is bytes32;
type euint16 is bytes32;
type euint32 is bytes32;
type euint64 is bytes32;
type euint128 is bytes32;

// Each of these types is a public number, in the form that the FHE host takes as an operand. Making one can cost a
// task, so contracts make them once and store them.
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

/// @title Fhe
/// @notice The typed FHE operations that the game uses, the same on every FHE host. The build for each host maps this
/// file's imports to that host's folders under `contracts/hosts/`.
/// @dev A contract may use each result until the transaction ends, and must `keep` a result to use it later. Only a
/// constant can be a divisor.
library Fhe {
    // These are the types' codes in TFHE-rs, which every FHE host uses.
    uint8 private constant UINT8 = 2;
    uint8 private constant UINT16 = 3;
    uint8 private constant UINT32 = 4;
    uint8 private constant UINT64 = 5;
    uint8 private constant UINT128 = 6;

    /// @notice Whether the FHE network has signed that `handle` holds `value`.
    function isDecryption(bytes32 handle, uint256 value, bytes calldata signature) internal returns (bool) {
        return Host.isDecryption(handle, value, signature);
    }

    /// @notice Whether `account` may use a value now.
    function isHeldBy(bytes32 handle, address account) internal returns (bool) {
        return Host.isAllowed(handle, account);
    }

    /// @notice Lets this contract use a value for good.
    function keep(ebool a) internal {
        Host.allow(ebool.unwrap(a), address(this));
    }

    function keep(euint8 a) internal {
        Host.allow(euint8.unwrap(a), address(this));
    }

    function keep(euint16 a) internal {
        Host.allow(euint16.unwrap(a), address(this));
    }

    function keep(euint32 a) internal {
        Host.allow(euint32.unwrap(a), address(this));
    }

    function keep(euint64 a) internal {
        Host.allow(euint64.unwrap(a), address(this));
    }

    function keep(euint128 a) internal {
        Host.allow(euint128.unwrap(a), address(this));
    }

    /// @notice Lets another contract use a value until this transaction ends.
    function lend(euint16 a, address borrower) internal {
        Host.allowTransient(euint16.unwrap(a), borrower);
    }

    function lend(euint32 a, address borrower) internal {
        Host.allowTransient(euint32.unwrap(a), borrower);
    }

    function lend(euint128 a, address borrower) internal {
        Host.allowTransient(euint128.unwrap(a), borrower);
    }

    /// @notice Lets an account read a value for good, with a permit that names `keeper`. That contract may use the
    /// value too.
    function show(euint16 a, address reader, address keeper) internal {
        _show(euint16.unwrap(a), reader, keeper);
    }

    function show(euint32 a, address reader, address keeper) internal {
        _show(euint32.unwrap(a), reader, keeper);
    }

    function show(euint128 a, address reader, address keeper) internal {
        _show(euint128.unwrap(a), reader, keeper);
    }

    /// @notice Lets everyone decrypt a value for good.
    function publish(euint8 a) internal {
        Host.publish(euint8.unwrap(a));
    }

    function publish(euint16 a) internal {
        Host.publish(euint16.unwrap(a));
    }

    function publish(euint32 a) internal {
        Host.publish(euint32.unwrap(a));
    }

    function publish(euint128 a) internal {
        Host.publish(euint128.unwrap(a));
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

    /// @notice Makes a constant that any contract may use, for good.
    function constant8(uint256 value) internal returns (const8) {
        return const8.wrap(Host.constantOf(value, UINT8));
    }

    function constant16(uint256 value) internal returns (const16) {
        return const16.wrap(Host.constantOf(value, UINT16));
    }

    function constant32(uint256 value) internal returns (const32) {
        return const32.wrap(Host.constantOf(value, UINT32));
    }

    function constant64(uint256 value) internal returns (const64) {
        return const64.wrap(Host.constantOf(value, UINT64));
    }

    function constant128(uint256 value) internal returns (const128) {
        return const128.wrap(Host.constantOf(value, UINT128));
    }

    /// @notice Makes a ciphertext of a public number, for operations such as `select` that take no constant. This
    /// contract may use it for good.
    function public8(uint256 value) internal returns (euint8) {
        return euint8.wrap(Host.trivial(value, UINT8));
    }

    function public32(uint256 value) internal returns (euint32) {
        return euint32.wrap(Host.trivial(value, UINT32));
    }

    function public64(uint256 value) internal returns (euint64) {
        return euint64.wrap(Host.trivial(value, UINT64));
    }

    function public128(uint256 value) internal returns (euint128) {
        return euint128.wrap(Host.trivial(value, UINT128));
    }

    function random32() internal returns (euint32) {
        return euint32.wrap(Host.random(UINT32, 0));
    }

    function random64() internal returns (euint64) {
        return euint64.wrap(Host.random(UINT64, 0));
    }

    /// @notice Draws a value whose handle follows from `seed`, on a host that takes one. There, the same seed gives the
    /// same value again.
    function random128(bytes32 seed) internal returns (euint128) {
        return euint128.wrap(Host.random(UINT128, uint256(seed)));
    }

    function asEuint8(ebool a) internal returns (euint8) {
        return euint8.wrap(Host.cast(ebool.unwrap(a), UINT8));
    }

    function asEuint8(euint32 a) internal returns (euint8) {
        return euint8.wrap(Host.cast(euint32.unwrap(a), UINT8));
    }

    function asEuint16(euint64 a) internal returns (euint16) {
        return euint16.wrap(Host.cast(euint64.unwrap(a), UINT16));
    }

    function asEuint32(euint64 a) internal returns (euint32) {
        return euint32.wrap(Host.cast(euint64.unwrap(a), UINT32));
    }

    function asEuint32(euint128 a) internal returns (euint32) {
        return euint32.wrap(Host.cast(euint128.unwrap(a), UINT32));
    }

    function asEuint64(euint16 a) internal returns (euint64) {
        return euint64.wrap(Host.cast(euint16.unwrap(a), UINT64));
    }

    function asEuint64(euint32 a) internal returns (euint64) {
        return euint64.wrap(Host.cast(euint32.unwrap(a), UINT64));
    }

    function asEuint64(euint128 a) internal returns (euint64) {
        return euint64.wrap(Host.cast(euint128.unwrap(a), UINT64));
    }

    function asEuint128(euint8 a) internal returns (euint128) {
        return euint128.wrap(Host.cast(euint8.unwrap(a), UINT128));
    }

    function asEuint128(euint16 a) internal returns (euint128) {
        return euint128.wrap(Host.cast(euint16.unwrap(a), UINT128));
    }

    function asEuint128(euint32 a) internal returns (euint128) {
        return euint128.wrap(Host.cast(euint32.unwrap(a), UINT128));
    }

    function select(ebool condition, euint8 yes, euint8 no) internal returns (euint8) {
        return euint8.wrap(Host.select(ebool.unwrap(condition), euint8.unwrap(yes), euint8.unwrap(no)));
    }

    function select(ebool condition, euint64 yes, euint64 no) internal returns (euint64) {
        return euint64.wrap(Host.select(ebool.unwrap(condition), euint64.unwrap(yes), euint64.unwrap(no)));
    }

    function select(ebool condition, euint128 yes, euint128 no) internal returns (euint128) {
        return euint128.wrap(Host.select(ebool.unwrap(condition), euint128.unwrap(yes), euint128.unwrap(no)));
    }

    function add(euint8 a, euint8 b) internal returns (euint8) {
        return euint8.wrap(Host.compute(Op.ADD, euint8.unwrap(a), euint8.unwrap(b)));
    }

    function or(euint8 a, euint8 b) internal returns (euint8) {
        return euint8.wrap(Host.compute(Op.OR, euint8.unwrap(a), euint8.unwrap(b)));
    }

    function eq(euint8 a, euint8 b) internal returns (ebool) {
        return ebool.wrap(Host.compute(Op.EQ, euint8.unwrap(a), euint8.unwrap(b)));
    }

    function gt(euint8 a, euint8 b) internal returns (ebool) {
        return ebool.wrap(Host.compute(Op.GT, euint8.unwrap(a), euint8.unwrap(b)));
    }

    function and(euint8 a, const8 b) internal returns (euint8) {
        return euint8.wrap(Host.withConstant(Op.AND, euint8.unwrap(a), const8.unwrap(b)));
    }

    function xor(euint8 a, const8 b) internal returns (euint8) {
        return euint8.wrap(Host.withConstant(Op.XOR, euint8.unwrap(a), const8.unwrap(b)));
    }

    function shl(euint8 a, const8 b) internal returns (euint8) {
        return euint8.wrap(Host.withConstant(Op.SHL, euint8.unwrap(a), const8.unwrap(b)));
    }

    function ne(euint8 a, const8 b) internal returns (ebool) {
        return ebool.wrap(Host.withConstant(Op.NE, euint8.unwrap(a), const8.unwrap(b)));
    }

    function sub(euint16 a, euint16 b) internal returns (euint16) {
        return euint16.wrap(Host.compute(Op.SUB, euint16.unwrap(a), euint16.unwrap(b)));
    }

    function mul(euint16 a, euint16 b) internal returns (euint16) {
        return euint16.wrap(Host.compute(Op.MUL, euint16.unwrap(a), euint16.unwrap(b)));
    }

    function mul(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Host.withConstant(Op.MUL, euint16.unwrap(a), const16.unwrap(b)));
    }

    function xor(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Host.withConstant(Op.XOR, euint16.unwrap(a), const16.unwrap(b)));
    }

    function shr(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Host.withConstant(Op.SHR, euint16.unwrap(a), const16.unwrap(b)));
    }

    function lt(euint16 a, const16 b) internal returns (ebool) {
        return ebool.wrap(Host.withConstant(Op.LT, euint16.unwrap(a), const16.unwrap(b)));
    }

    function and(euint16 a, const16 b) internal returns (euint16) {
        return euint16.wrap(Host.withConstant(Op.AND, euint16.unwrap(a), const16.unwrap(b)));
    }

    function eq(euint16 a, const16 b) internal returns (ebool) {
        return ebool.wrap(Host.withConstant(Op.EQ, euint16.unwrap(a), const16.unwrap(b)));
    }

    function and(euint32 a, const32 b) internal returns (euint32) {
        return euint32.wrap(Host.withConstant(Op.AND, euint32.unwrap(a), const32.unwrap(b)));
    }

    function shr(euint32 a, const32 b) internal returns (euint32) {
        return euint32.wrap(Host.withConstant(Op.SHR, euint32.unwrap(a), const32.unwrap(b)));
    }

    function lt(euint32 a, const32 b) internal returns (ebool) {
        return ebool.wrap(Host.withConstant(Op.LT, euint32.unwrap(a), const32.unwrap(b)));
    }

    /// @dev Takes a plain number, because a number that is used once is not worth a lasting constant.
    function xor(euint32 a, uint32 b) internal returns (euint32) {
        return euint32.wrap(Host.withConstant(Op.XOR, euint32.unwrap(a), Host.transientConstant(b, UINT32)));
    }

    function add(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Host.compute(Op.ADD, euint64.unwrap(a), euint64.unwrap(b)));
    }

    function and(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Host.compute(Op.AND, euint64.unwrap(a), euint64.unwrap(b)));
    }

    function or(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Host.compute(Op.OR, euint64.unwrap(a), euint64.unwrap(b)));
    }

    function shr(euint64 a, euint64 b) internal returns (euint64) {
        return euint64.wrap(Host.compute(Op.SHR, euint64.unwrap(a), euint64.unwrap(b)));
    }

    function add(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Host.withConstant(Op.ADD, euint64.unwrap(a), const64.unwrap(b)));
    }

    function and(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Host.withConstant(Op.AND, euint64.unwrap(a), const64.unwrap(b)));
    }

    function shl(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Host.withConstant(Op.SHL, euint64.unwrap(a), const64.unwrap(b)));
    }

    function mul(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Host.withConstant(Op.MUL, euint64.unwrap(a), const64.unwrap(b)));
    }

    /// @notice Puts a copy of `a` at each set bit of `places`. Those must be evenly spaced, and no copies may overlap.
    function copyTo(euint64 a, const64 places) internal returns (euint64) {
        return euint64.wrap(Host.copyTo(euint64.unwrap(a), const64.unwrap(places)));
    }

    function rem(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Host.withConstant(Op.REM, euint64.unwrap(a), const64.unwrap(b)));
    }

    function shr(euint64 a, const64 b) internal returns (euint64) {
        return euint64.wrap(Host.withConstant(Op.SHR, euint64.unwrap(a), const64.unwrap(b)));
    }

    function add(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Host.compute(Op.ADD, euint128.unwrap(a), euint128.unwrap(b)));
    }

    function or(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Host.compute(Op.OR, euint128.unwrap(a), euint128.unwrap(b)));
    }

    function xor(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Host.compute(Op.XOR, euint128.unwrap(a), euint128.unwrap(b)));
    }

    function shr(euint128 a, euint128 b) internal returns (euint128) {
        return euint128.wrap(Host.compute(Op.SHR, euint128.unwrap(a), euint128.unwrap(b)));
    }

    function add(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Host.withConstant(Op.ADD, euint128.unwrap(a), const128.unwrap(b)));
    }

    function mul(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Host.withConstant(Op.MUL, euint128.unwrap(a), const128.unwrap(b)));
    }

    function copyTo(euint128 a, const128 places) internal returns (euint128) {
        return euint128.wrap(Host.copyTo(euint128.unwrap(a), const128.unwrap(places)));
    }

    function and(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Host.withConstant(Op.AND, euint128.unwrap(a), const128.unwrap(b)));
    }

    function shr(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Host.withConstant(Op.SHR, euint128.unwrap(a), const128.unwrap(b)));
    }

    function shl(euint128 a, const128 b) internal returns (euint128) {
        return euint128.wrap(Host.withConstant(Op.SHL, euint128.unwrap(a), const128.unwrap(b)));
    }

    function eq(euint128 a, const128 b) internal returns (ebool) {
        return ebool.wrap(Host.withConstant(Op.EQ, euint128.unwrap(a), const128.unwrap(b)));
    }

    /// @dev Takes a plain number, because a number that is used once is not worth a lasting constant.
    function xor(euint128 a, uint128 b) internal returns (euint128) {
        return euint128.wrap(Host.withConstant(Op.XOR, euint128.unwrap(a), Host.transientConstant(b, UINT128)));
    }

    function _show(bytes32 handle, address reader, address keeper) private {
        Host.allow(handle, reader);
        Host.allow(handle, keeper);
    }
}

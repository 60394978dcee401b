// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FunctionId, Utils} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {Handles} from "./Handles.sol";

/// @title TaskRules
/// @notice Which inputs each operation takes, and which type it returns.
/// @dev The counts are a security rule. A handle hashes encrypted and plain inputs alike, so a caller
/// who could pass a secret's handle as a plain input would skip the access check on it.
library TaskRules {
    using Handles for uint256;

    error UnsupportedOperation(FunctionId operation);
    error WrongInputCount(FunctionId operation, uint256 encrypted, uint256 plain);
    error UnsupportedType(FunctionId operation, uint256 utype);
    error TypeMismatch(FunctionId operation, uint256 got, uint256 expected);
    error ValueOutOfRange(uint256 value, uint8 utype);
    error UnknownSecurityZone(int256 zone);

    /// @notice Reverts unless the task is well formed.
    /// @return The type of its result.
    function check(
        uint8 declared,
        FunctionId operation,
        uint256[] calldata operands,
        uint256[] calldata plain
    ) internal pure returns (uint8) {
        (uint256 operandCount, uint256 plainCount) = _arity(operation);
        if (operands.length != operandCount || plain.length != plainCount) {
            revert WrongInputCount(operation, operands.length, plain.length);
        }
        uint256 width = _width(operation, declared);

        if (operation == FunctionId.trivialEncrypt) {
            _expect(operation, plain[1], declared);
            checkZone(int256(plain[2]));
            if (plain[0] >> width != 0) revert ValueOutOfRange(plain[0], declared);
            return declared;
        }
        if (operation == FunctionId.cast) {
            _expect(operation, plain[0], declared);
            return declared;
        }
        _checkOperands(declared, operation, operands);
        return _isComparison(operation) ? Utils.EBOOL_TFHE : declared;
    }

    /// @notice Reverts unless `utype` is an unsigned integer.
    function checkInteger(FunctionId operation, uint8 utype) internal pure {
        if (utype < Utils.EUINT8_TFHE || utype > Utils.EUINT128_TFHE) revert UnsupportedType(operation, utype);
    }

    /// @notice Reverts unless the devnet has keys for `zone`.
    function checkZone(int256 zone) internal pure {
        if (zone != 0) revert UnknownSecurityZone(zone);
    }

    function _checkOperands(uint8 declared, FunctionId operation, uint256[] calldata operands) private pure {
        for (uint256 i = 0; i < operands.length; ++i) {
            bool isCondition = operation == FunctionId.select && i == 0;
            _expect(operation, operands[i].typeOf(), isCondition ? Utils.EBOOL_TFHE : declared);
        }
        bool takesAnyType = operation == FunctionId.select || operation == FunctionId.eq || operation == FunctionId.ne;
        bool isLogic = operation >= FunctionId.xor && operation <= FunctionId.not;
        if (!takesAnyType && !(isLogic && declared == Utils.EBOOL_TFHE)) checkInteger(operation, declared);
    }

    function _arity(FunctionId operation) private pure returns (uint256 operands, uint256 plain) {
        if (operation == FunctionId.select) return (3, 0);
        if (operation == FunctionId.cast) return (1, 1);
        if (operation == FunctionId.trivialEncrypt) return (0, 3);
        if (operation == FunctionId.not || operation == FunctionId.square) return (1, 0);
        if (operation >= FunctionId.sub && operation <= FunctionId.ne) return (2, 0);
        if (operation == FunctionId.rol || operation == FunctionId.ror) return (2, 0);
        revert UnsupportedOperation(operation);
    }

    function _width(FunctionId operation, uint8 utype) private pure returns (uint256) {
        if (utype == Utils.EBOOL_TFHE) return 1;
        if (utype == Utils.EADDRESS_TFHE) return 160;
        checkInteger(operation, utype);
        return uint256(2) << utype;
    }

    function _isComparison(FunctionId operation) private pure returns (bool) {
        bool isOrdering = operation >= FunctionId.gte && operation <= FunctionId.gt;
        return isOrdering || operation == FunctionId.eq || operation == FunctionId.ne;
    }

    function _expect(FunctionId operation, uint256 got, uint256 expected) private pure {
        if (got != expected) revert TypeMismatch(operation, got, expected);
    }
}

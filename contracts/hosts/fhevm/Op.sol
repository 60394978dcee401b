// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEVMExecutor} from "@fhevm/solidity/lib/Impl.sol";

/// @title Op
/// @notice The executor's methods for the operations on two operands.
library Op {
    bytes4 internal constant ADD = IFHEVMExecutor.fheAdd.selector;
    bytes4 internal constant SUB = IFHEVMExecutor.fheSub.selector;
    bytes4 internal constant MUL = IFHEVMExecutor.fheMul.selector;
    bytes4 internal constant REM = IFHEVMExecutor.fheRem.selector;
    bytes4 internal constant AND = IFHEVMExecutor.fheBitAnd.selector;
    bytes4 internal constant OR = IFHEVMExecutor.fheBitOr.selector;
    bytes4 internal constant XOR = IFHEVMExecutor.fheBitXor.selector;
    bytes4 internal constant SHL = IFHEVMExecutor.fheShl.selector;
    bytes4 internal constant SHR = IFHEVMExecutor.fheShr.selector;
    bytes4 internal constant EQ = IFHEVMExecutor.fheEq.selector;
    bytes4 internal constant NE = IFHEVMExecutor.fheNe.selector;
    bytes4 internal constant LT = IFHEVMExecutor.fheLt.selector;
    bytes4 internal constant GT = IFHEVMExecutor.fheGt.selector;
}

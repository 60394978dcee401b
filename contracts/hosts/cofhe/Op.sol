// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FunctionId} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";

/// @title Op
/// @notice CoFHE's names for the operations on two operands.
library Op {
    FunctionId internal constant ADD = FunctionId.add;
    FunctionId internal constant SUB = FunctionId.sub;
    FunctionId internal constant MUL = FunctionId.mul;
    FunctionId internal constant REM = FunctionId.rem;
    FunctionId internal constant AND = FunctionId.and;
    FunctionId internal constant OR = FunctionId.or;
    FunctionId internal constant XOR = FunctionId.xor;
    FunctionId internal constant SHL = FunctionId.shl;
    FunctionId internal constant SHR = FunctionId.shr;
    FunctionId internal constant EQ = FunctionId.eq;
    FunctionId internal constant NE = FunctionId.ne;
    FunctionId internal constant LT = FunctionId.lt;
    FunctionId internal constant GT = FunctionId.gt;
}

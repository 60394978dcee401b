// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IArbSys
/// @notice The precompile that every Arbitrum chain has.
interface IArbSys {
    function arbBlockNumber() external view returns (uint256);
}

/// @title BlockNumber
/// @notice Gives the current block's number as the chain's nodes count it. On Arbitrum, `block.number` is the parent
/// chain's number instead.
library BlockNumber {
    address private constant ARB_SYS = address(100);

    function isArbitrum() internal view returns (bool) {
        return ARB_SYS.code.length > 0;
    }

    function current(bool onArbitrum) internal view returns (uint48) {
        return uint48(onArbitrum ? IArbSys(ARB_SYS).arbBlockNumber() : block.number);
    }
}

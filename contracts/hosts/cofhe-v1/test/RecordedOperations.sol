// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, ebool, euint32} from "@fhenixprotocol/cofhe-contracts/FHE.sol";

/// @title RecordedOperations
/// @notice For tests: repeats, through `FHE.sol`, the calls that were recorded on CoFHE's own host.
contract RecordedOperations {
    function run() external {
        euint32 small = FHE.asEuint32(7);
        euint32 large = FHE.asEuint32(300);
        _arithmetic(small, large);
        ebool less = _comparisons(small, large);
        FHE.select(less, small, large);
        FHE.asEuint8(large);
        FHE.asEuint128(large);
        FHE.asEuint8(less);
        FHE.not(less);
        FHE.asEbool(true);
        FHE.asEuint16(type(uint16).max);
        FHE.asEuint64(1);
        FHE.asEuint128(type(uint128).max);
        FHE.asEaddress(address(0xbeef));
        FHE.randomEuint16();
    }

    function _arithmetic(euint32 small, euint32 large) private {
        small.add(large);
        small.sub(large);
        small.mul(large);
        large.div(small);
        large.rem(small);
        small.and(large);
        small.or(large);
        small.xor(large);
        small.not();
        large.shl(small);
        large.shr(small);
        large.rol(small);
        large.ror(small);
        small.min(large);
        small.max(large);
        small.square();
    }

    function _comparisons(euint32 small, euint32 large) private returns (ebool) {
        small.eq(large);
        small.ne(large);
        small.lte(large);
        small.gt(large);
        small.gte(large);
        return small.lt(large);
    }
}

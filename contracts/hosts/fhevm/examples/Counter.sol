// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {FHE, euint32, externalEuint32} from "@fhevm/solidity/lib/FHE.sol";
import {CoprocessorConfig} from "@fhevm/solidity/lib/Impl.sol";

/// @title Counter
/// @notice An encrypted sum, which whoever last added to it may read.
contract Counter {
    euint32 public count;

    constructor(address acl, address executor, address kmsVerifier) {
        FHE.setCoprocessor(CoprocessorConfig(acl, executor, kmsVerifier));
    }

    function add(externalEuint32 amount, bytes calldata proof) external {
        count = FHE.add(count, FHE.fromExternal(amount, proof));
        FHE.allowThis(count);
        FHE.allow(count, msg.sender);
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";

/// @title Tickets
/// @notice The invitation to a race or a Challenge holds a private key, which never goes on chain. A ticket is that
/// key's signature for one player. Everyone sees a ticket once it is sent, but it admits no other account, on no other
/// chain or factory.
library Tickets {
    /// @notice Whether `key` has signed a ticket for `player` and the calling contract.
    /// @dev The signed hash is that of EIP-191's version 0, over `abi.encode(block.chainid, player)`.
    function admits(bytes calldata ticket, address key, address player) internal view returns (bool) {
        bytes memory holder = abi.encode(block.chainid, player);
        bytes32 hash = MessageHashUtils.toDataWithIntendedValidatorHash(address(this), holder);
        (address signer, ECDSA.RecoverError failure, ) = ECDSA.tryRecoverCalldata(hash, ticket);
        return failure == ECDSA.RecoverError.NoError && signer == key;
    }
}

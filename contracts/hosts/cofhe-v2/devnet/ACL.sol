// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {Grants} from "../../cofhe/devnet/Grants.sol";
import {Permits} from "../../cofhe/devnet/Permits.sol";

/// @notice The public part of a permit, which CoFHE 0.2 calls an ACP.
// solhint-disable-next-line gas-struct-packing
struct ACP {
    address issuer;
    uint64 expiration;
    address recipient;
    uint256 revokerData;
    address revokerContract;
    /// @dev Scope 0 opens all that the issuer may read. Scope 1 opens only what one of `contracts` may read too, and
    /// scope 2 opens only the `handles`.
    uint8 scope;
    address[] contracts;
    bytes32[] handles;
    bytes32 sealingKey;
    bytes issuerSignature;
    bytes recipientSignature;
}

/// @title ACL
/// @notice The devnet's access list for CoFHE 0.2.
contract ACL is EIP712("ACL", "2"), Grants, Permits {
    bytes32 private constant SELF_TYPEHASH =
        keccak256(
            "ACPIssuerSelf(address issuer,uint64 expiration,address recipient,uint256 revokerData,"
            "address revokerContract,uint8 scope,address[] contracts,bytes32[] handles,bytes32 sealingKey)"
        );
    bytes32 private constant SHARED_TYPEHASH =
        keccak256(
            "ACPIssuerShared(address issuer,uint64 expiration,address recipient,uint256 revokerData,"
            "address revokerContract,uint8 scope,address[] contracts,bytes32[] handles)"
        );
    bytes32 private constant RECIPIENT_TYPEHASH = keccak256("ACPRecipient(bytes32 sealingKey,bytes issuerSignature)");

    /// @notice Whether a permit opens a handle. Reverts if the permit itself is not in force.
    function isAllowedWithPermission(ACP calldata acp, uint256 handle) external view returns (bool) {
        return checkPermissionValidity(acp) && isAllowed(handle, acp.issuer) && _isInScope(acp, handle);
    }

    /// @notice Returns true for a permit that is in force, and reverts with the reason for any other.
    function checkPermissionValidity(ACP calldata acp) public view returns (bool) {
        _checkIssuer(acp.issuer, acp.expiration, _issuerMessage(acp), acp.issuerSignature);
        bytes memory message = abi.encode(RECIPIENT_TYPEHASH, acp.sealingKey, keccak256(acp.issuerSignature));
        _checkRecipient(acp.recipient, message, acp.recipientSignature);
        _checkValidator(acp.revokerContract, acp.issuer, acp.revokerData);
        return true;
    }

    function _isInScope(ACP calldata acp, uint256 handle) private view returns (bool) {
        for (uint256 i = 0; acp.scope == 1 && i < acp.contracts.length; ++i) {
            if (isAllowed(handle, acp.contracts[i])) return true;
        }
        for (uint256 i = 0; acp.scope == 2 && i < acp.handles.length; ++i) {
            if (acp.handles[i] == bytes32(handle)) return true;
        }
        return acp.scope == 0;
    }

    function _issuerMessage(ACP calldata acp) private pure returns (bytes memory) {
        bytes memory terms = bytes.concat(
            abi.encode(acp.issuer, acp.expiration, acp.recipient, acp.revokerData, acp.revokerContract, acp.scope),
            keccak256(abi.encodePacked(acp.contracts)),
            keccak256(abi.encodePacked(acp.handles))
        );
        if (acp.recipient == address(0)) return bytes.concat(SELF_TYPEHASH, terms, acp.sealingKey);
        return bytes.concat(SHARED_TYPEHASH, terms);
    }
}

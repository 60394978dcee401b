// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {Grants} from "../../cofhe/devnet/Grants.sol";
import {Permits} from "../../cofhe/devnet/Permits.sol";

/// @notice The public part of a permit, as the SDK sends it.
struct Permission {
    address issuer;
    uint64 expiration;
    address recipient;
    uint256 validatorId;
    address validatorContract;
    bytes32 sealingKey;
    bytes issuerSignature;
    bytes recipientSignature;
}

/// @title ACL
/// @notice The devnet's access list for CoFHE 0.1.3. The domain and the typed data are those of the SDK.
contract ACL is EIP712("ACL", "1"), Grants, Permits {
    bytes32 private constant SELF_TYPEHASH =
        keccak256(
            "PermissionedV2IssuerSelf(address issuer,uint64 expiration,address recipient,"
            "uint256 validatorId,address validatorContract,bytes32 sealingKey)"
        );
    bytes32 private constant SHARED_TYPEHASH =
        keccak256(
            "PermissionedV2IssuerShared(address issuer,uint64 expiration,address recipient,"
            "uint256 validatorId,address validatorContract)"
        );
    bytes32 private constant RECIPIENT_TYPEHASH =
        keccak256("PermissionedV2Recipient(bytes32 sealingKey,bytes issuerSignature)");

    /// @notice Whether a permit opens a handle. Reverts if the permit itself is not in force.
    function isAllowedWithPermission(Permission calldata permit, uint256 handle) external view returns (bool) {
        return checkPermitValidity(permit) && isAllowed(handle, permit.issuer);
    }

    /// @notice Returns true for a permit that is in force, and reverts with the reason for any other.
    function checkPermitValidity(Permission calldata permit) public view returns (bool) {
        _checkIssuer(permit.issuer, permit.expiration, _issuerMessage(permit), permit.issuerSignature);
        bytes memory message = abi.encode(RECIPIENT_TYPEHASH, permit.sealingKey, keccak256(permit.issuerSignature));
        _checkRecipient(permit.recipient, message, permit.recipientSignature);
        _checkValidator(permit.validatorContract, permit.issuer, permit.validatorId);
        return true;
    }

    /// @dev The issuer of a shared permit signs no sealing key: the recipient brings their own.
    function _issuerMessage(Permission calldata permit) private pure returns (bytes memory) {
        bytes memory terms = abi.encode(
            permit.issuer,
            permit.expiration,
            permit.recipient,
            permit.validatorId,
            permit.validatorContract
        );
        if (permit.recipient == address(0)) return bytes.concat(SELF_TYPEHASH, terms, permit.sealingKey);
        return bytes.concat(SHARED_TYPEHASH, terms);
    }
}

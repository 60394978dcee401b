// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {IPermitValidator} from "../../../interfaces/IPermitValidator.sol";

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

/// @title Permits
/// @notice Checks permits. The domain, the typed data and the errors' names are those of the SDK.
abstract contract Permits is EIP712("ACL", "1") {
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

    error PermissionInvalid_Expired();
    error PermissionInvalid_IssuerSignature();
    error PermissionInvalid_RecipientSignature();
    error PermissionInvalid_Disabled();

    /// @notice Returns true for a permit that is in force, and reverts with the reason for any other.
    function checkPermitValidity(Permission calldata permit) public view returns (bool) {
        if (permit.expiration < block.timestamp) revert PermissionInvalid_Expired();
        if (!_signed(permit.issuer, _issuerMessage(permit), permit.issuerSignature)) {
            revert PermissionInvalid_IssuerSignature();
        }
        if (permit.recipient != address(0)) {
            bytes memory message = abi.encode(RECIPIENT_TYPEHASH, permit.sealingKey, keccak256(permit.issuerSignature));
            if (!_signed(permit.recipient, message, permit.recipientSignature)) {
                revert PermissionInvalid_RecipientSignature();
            }
        }
        if (permit.validatorId != 0 && permit.validatorContract != address(0)) {
            if (IPermitValidator(permit.validatorContract).disabled(permit.issuer, permit.validatorId)) {
                revert PermissionInvalid_Disabled();
            }
        }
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

    function _signed(address signer, bytes memory message, bytes calldata signature) private view returns (bool) {
        return SignatureChecker.isValidSignatureNow(signer, _hashTypedDataV4(keccak256(message)), signature);
    }
}

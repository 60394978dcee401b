// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {IPermitValidator} from "../../../interfaces/IPermitValidator.sol";

/// @title Permits
/// @notice The checks that every version's permits go through. The errors' names are CoFHE's own.
abstract contract Permits is EIP712 {
    error PermissionInvalid_Expired();
    error PermissionInvalid_IssuerSignature();
    error PermissionInvalid_RecipientSignature();
    error PermissionInvalid_Disabled();

    function _checkIssuer(address issuer, uint64 expiration, bytes memory message, bytes calldata sign) internal view {
        if (expiration < block.timestamp) revert PermissionInvalid_Expired();
        if (!_signed(issuer, message, sign)) revert PermissionInvalid_IssuerSignature();
    }

    function _checkRecipient(address recipient, bytes memory message, bytes calldata signature) internal view {
        if (recipient == address(0)) return;
        if (!_signed(recipient, message, signature)) revert PermissionInvalid_RecipientSignature();
    }

    function _checkValidator(address validator, address issuer, uint256 id) internal view {
        if (id == 0 || validator == address(0)) return;
        if (IPermitValidator(validator).disabled(issuer, id)) revert PermissionInvalid_Disabled();
    }

    function _signed(address signer, bytes memory message, bytes calldata signature) private view returns (bool) {
        return SignatureChecker.isValidSignatureNow(signer, _hashTypedDataV4(keccak256(message)), signature);
    }
}

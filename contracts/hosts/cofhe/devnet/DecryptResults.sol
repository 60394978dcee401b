// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {Handles} from "./Handles.sol";

/// @title DecryptResults
/// @notice The part of the TaskManager that checks and keeps signed decryptions.
abstract contract DecryptResults {
    struct Published {
        uint256 result;
        bool exists;
    }

    /// @notice The key with which the decryption service signs.
    address public immutable decryptResultSigner;

    mapping(uint256 handle => Published) private _published;

    event DecryptionResult(uint256 ctHash, uint256 result, address indexed requestor);

    error InvalidDecryptSignature(uint256 handle);
    error DecryptionResultNotReady(uint256 handle);
    error LengthMismatch();
    error DecryptTasksUnsupported();

    constructor(address decryptResultSigner_) {
        decryptResultSigner = decryptResultSigner_;
    }

    /// @notice Always reverts. `FHE.sol` does not call it: results come back as signed decryptions.
    function createDecryptTask(uint256, address) external pure {
        revert DecryptTasksUnsupported();
    }

    /// @notice Publishes several results, or none.
    function publishDecryptResultBatch(
        uint256[] calldata handles,
        uint256[] calldata results,
        bytes[] calldata signatures
    ) external {
        _checkLengths(handles.length, results.length, signatures.length);
        for (uint256 i = 0; i < handles.length; ++i) {
            publishDecryptResult(handles[i], results[i], signatures[i]);
        }
    }

    /// @notice A published result. Reverts if there is none.
    function getDecryptResult(uint256 handle) external view returns (uint256) {
        if (!_published[handle].exists) revert DecryptionResultNotReady(handle);
        return _published[handle].result;
    }

    /// @notice A published result, and whether there is one.
    function getDecryptResultSafe(uint256 handle) external view returns (uint256, bool) {
        return (_published[handle].result, _published[handle].exists);
    }

    /// @notice Returns true if every signature holds, and reverts otherwise.
    function verifyDecryptResultBatch(
        uint256[] calldata handles,
        uint256[] calldata results,
        bytes[] calldata signatures
    ) external view returns (bool) {
        bool[] memory valid = verifyDecryptResultBatchSafe(handles, results, signatures);
        for (uint256 i = 0; i < valid.length; ++i) {
            if (!valid[i]) revert InvalidDecryptSignature(handles[i]);
        }
        return true;
    }

    /// @notice Stores a signed result, for any contract to read.
    function publishDecryptResult(uint256 handle, uint256 result, bytes calldata signature) public {
        verifyDecryptResult(handle, result, signature);
        _published[handle] = Published(result, true);
        emit DecryptionResult(handle, result, msg.sender);
    }

    /// @notice Whether each signature holds.
    function verifyDecryptResultBatchSafe(
        uint256[] calldata handles,
        uint256[] calldata results,
        bytes[] calldata signatures
    ) public view returns (bool[] memory valid) {
        _checkLengths(handles.length, results.length, signatures.length);
        valid = new bool[](handles.length);
        for (uint256 i = 0; i < handles.length; ++i) {
            valid[i] = verifyDecryptResultSafe(handles[i], results[i], signatures[i]);
        }
    }

    /// @notice Returns true if the signature holds, and reverts otherwise.
    function verifyDecryptResult(uint256 handle, uint256 result, bytes calldata signature) public view returns (bool) {
        if (!verifyDecryptResultSafe(handle, result, signature)) revert InvalidDecryptSignature(handle);
        return true;
    }

    /// @notice Whether the decryption service signed that `handle` holds `result` on this chain.
    function verifyDecryptResultSafe(
        uint256 handle,
        uint256 result,
        bytes calldata signature
    ) public view returns (bool) {
        bytes memory message = abi.encodePacked(result, uint32(Handles.typeOf(handle)), uint64(block.chainid), handle);
        return _signerOf(keccak256(message), signature) == decryptResultSigner;
    }

    /// @dev Returns the zero address if the signature is malformed.
    function _signerOf(bytes32 hash, bytes calldata signature) internal pure returns (address signer) {
        (signer, , ) = ECDSA.tryRecover(hash, signature);
    }

    function _checkLengths(uint256 handles, uint256 results, uint256 signatures) private pure {
        if (handles != results || handles != signatures) revert LengthMismatch();
    }
}

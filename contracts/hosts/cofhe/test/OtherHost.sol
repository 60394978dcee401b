// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";
import {Grants} from "../devnet/Grants.sol";
import {Handles} from "../devnet/Handles.sol";
import {Tasks} from "../devnet/Tasks.sol";

/// @title OtherHost
/// @notice For tests: the devnet's TaskManager, changed to act as other versions of CoFHE's host do.
contract OtherHost is Proxy {
    enum Trait {
        /// @dev A random handle is its seed, whoever asks, and any contract may present a signed input.
        Gaps,
        /// @dev The TaskManager has no method for the inputs of the versions that FHEordle knows.
        NewerInputs,
        /// @dev Each caller gets a random handle of its own, but the value follows from the seed alone.
        SharedValues
    }

    /// @dev This has the layout of `BatchedInput`, which only the build for `cofhe-v2` has.
    struct Batched {
        uint256 ctHash;
        uint8 securityZone;
        uint8 utype;
    }

    address private immutable _original;
    Grants private immutable _acl;
    Trait private immutable _trait;

    event TaskCreated(uint256 ctHash, string operation, uint256 input1, uint256 input2, uint256 input3);

    constructor(Tasks original, Trait trait) {
        (_original, _acl, _trait) = (address(original), original.acl(), trait);
    }

    receive() external payable {
        _fallback();
    }

    function createRandomTask(uint8 returnType, uint256 seed, int32) external returns (uint256 handle) {
        if (_trait == Trait.NewerInputs || seed == 0) _fallback();
        if (_trait == Trait.Gaps) return _admit(seed, returnType);
        handle = Handles.tag(uint256(keccak256(abi.encode(seed, msg.sender))), returnType);
        _acl.allowResult(handle, msg.sender, new uint256[](0));
        // The evaluator is told the value, since its own random values follow from their handles.
        emit TaskCreated(handle, "trivialEncrypt", uint32(uint256(keccak256(abi.encode(seed)))), returnType, 0);
    }

    function verifyInput(EncryptedInput calldata input, address) external returns (uint256) {
        _passOnUnlessReusable(input.signature);
        return _admit(input.ctHash, input.utype);
    }

    function batchVerifyInputs(
        Batched[] calldata inputs,
        address,
        bytes calldata signature
    ) external returns (uint256[] memory handles) {
        _passOnUnlessReusable(signature);
        handles = new uint256[](inputs.length);
        for (uint256 i = 0; i < inputs.length; ++i) handles[i] = _admit(inputs[i].ctHash, inputs[i].utype);
    }

    function _implementation() internal view override returns (address) {
        return _original;
    }

    /// @dev Returns only if the host has the gaps and the input has a signature. Otherwise the call ends here.
    function _passOnUnlessReusable(bytes calldata signature) private {
        // solhint-disable-next-line reason-string, gas-custom-errors
        require(_trait != Trait.NewerInputs);
        if (_trait != Trait.Gaps || signature.length != 65 || bytes32(signature) == 0) _fallback();
    }

    function _admit(uint256 ctHash, uint8 utype) private returns (uint256 handle) {
        handle = Handles.tag(ctHash, utype);
        _acl.allowResult(handle, msg.sender, new uint256[](0));
    }
}

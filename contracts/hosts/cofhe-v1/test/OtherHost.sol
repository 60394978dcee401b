// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EncryptedInput} from "@fhenixprotocol/cofhe-contracts/ICofhe.sol";
import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";
import {Grants} from "../../cofhe/devnet/Grants.sol";
import {Handles} from "../../cofhe/devnet/Handles.sol";
import {TaskManager} from "../devnet/TaskManager.sol";

/// @title OtherHost
/// @notice For tests: the devnet's TaskManager, changed to act as other versions of CoFHE's host do.
contract OtherHost is Proxy {
    enum Trait {
        /// @dev A random handle is its seed, whoever asks, and any contract may present a signed input.
        Gaps,
        /// @dev The TaskManager has no method for the inputs of CoFHE 0.1.3.
        NewerInputs
    }

    address private immutable _original;
    Grants private immutable _acl;
    Trait private immutable _trait;

    constructor(TaskManager original, Trait trait) {
        (_original, _acl, _trait) = (address(original), original.acl(), trait);
    }

    receive() external payable {
        _fallback();
    }

    function createRandomTask(uint8 returnType, uint256 seed, int32) external returns (uint256) {
        if (_trait != Trait.Gaps || seed == 0) _fallback();
        return Handles.tag(seed, returnType);
    }

    function verifyInput(EncryptedInput calldata input, address) external returns (uint256 handle) {
        // solhint-disable-next-line reason-string, gas-custom-errors
        require(_trait == Trait.Gaps);
        if (input.signature.length != 65 || bytes32(input.signature) == 0) _fallback();
        handle = Handles.tag(input.ctHash, input.utype);
        _acl.allowResult(handle, msg.sender, new uint256[](0));
    }

    function _implementation() internal view override returns (address) {
        return _original;
    }
}

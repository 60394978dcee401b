// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ZamaConfig} from "@fhevm/solidity/config/ZamaConfig.sol";
import {IKMSVerifier} from "@fhevm/solidity/lib/FHE.sol";
import {FheType} from "@fhevm/solidity/lib/FheType.sol";
import {CoprocessorConfig, IACL, IFHEVMExecutor} from "@fhevm/solidity/lib/Impl.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Op} from "@vendor/Op.sol";

/// @title Host
/// @notice The operations on untyped handles that {Fhe} needs, for fhEVM.
/// @dev Zama's own library keeps the addresses of the host's contracts in storage, which a clone starts without. So
/// this library calls those contracts directly.
library Host {
    function compute(bytes4 operation, bytes32 a, bytes32 b) internal returns (bytes32) {
        return _call(abi.encodeWithSelector(operation, a, b, bytes1(0x00)));
    }

    function withConstant(bytes4 operation, bytes32 a, bytes32 b) internal returns (bytes32) {
        return _call(abi.encodeWithSelector(operation, a, b, bytes1(0x01)));
    }

    /// @dev fhEVM charges as much for one multiplication as for nine shifts with their ORs. So the copies are made by
    /// doubling them: each round shifts all that has been made so far, and stops at the last place.
    function copyTo(bytes32 a, bytes32 places) internal returns (bytes32 copies) {
        uint256 wanted = uint256(places);
        uint256 first = _lowestBit(wanted);
        uint256 made = 1 << first;
        copies = first == 0 ? a : withConstant(Op.SHL, a, bytes32(first));
        while (made != wanted) {
            uint256 shift = Math.min(_lowestBit(wanted ^ made) - first, Math.log2(wanted) - Math.log2(made));
            copies = compute(Op.OR, copies, withConstant(Op.SHL, copies, bytes32(shift)));
            made |= made << shift;
        }
    }

    function select(bytes32 condition, bytes32 yes, bytes32 no) internal returns (bytes32) {
        return executor().fheIfThenElse(condition, yes, no);
    }

    function cast(bytes32 a, uint8 utype) internal returns (bytes32) {
        return executor().cast(a, FheType(utype));
    }

    /// @dev The executor chooses every seed itself.
    function random(uint8 utype, uint256) internal returns (bytes32) {
        return executor().fheRand(FheType(utype));
    }

    function trivial(uint256 value, uint8 utype) internal returns (bytes32 handle) {
        handle = executor().trivialEncrypt(value, FheType(utype));
        allow(handle, address(this));
    }

    function allow(bytes32 handle, address account) internal {
        _acl().allow(handle, account);
    }

    function allowTransient(bytes32 handle, address account) internal {
        _acl().allowTransient(handle, account);
    }

    function publish(bytes32 handle) internal {
        bytes32[] memory handles = new bytes32[](1);
        handles[0] = handle;
        _acl().allowForDecryption(handles);
    }

    /// @dev The verifier reverts for most bad signatures, and returns false for the rest.
    function isDecryption(bytes32 handle, uint256 value, bytes calldata signature) internal returns (bool) {
        bytes32[] memory handles = new bytes32[](1);
        handles[0] = handle;
        IKMSVerifier verifier = IKMSVerifier(_config().KMSVerifierAddress);
        try verifier.verifyDecryptionEIP712KMSSignatures(handles, abi.encode(value), signature) returns (bool holds) {
            return holds;
        } catch {
            return false;
        }
    }

    function isAllowed(bytes32 handle, address account) internal view returns (bool) {
        return _acl().isAllowed(handle, account);
    }

    function executor() internal view returns (IFHEVMExecutor) {
        return IFHEVMExecutor(_config().CoprocessorAddress);
    }

    /// @dev The executor takes a plain number as an operand.
    function constantOf(uint256 value, uint8) internal pure returns (bytes32) {
        return bytes32(value);
    }

    function transientConstant(uint256 value, uint8) internal pure returns (bytes32) {
        return bytes32(value);
    }

    function _call(bytes memory data) private returns (bytes32) {
        return abi.decode(Address.functionCall(address(executor()), data), (bytes32));
    }

    function _acl() private view returns (IACL) {
        return IACL(_config().ACLAddress);
    }

    /// @dev Any chain but Ethereum and Sepolia must have the host where its published bytecode expects to be.
    function _config() private view returns (CoprocessorConfig memory) {
        if (block.chainid == 1 || block.chainid == 11155111) return ZamaConfig.getEthereumCoprocessorConfig();
        return
            CoprocessorConfig({
                ACLAddress: 0x50157CFfD6bBFA2DECe204a89ec419c23ef5755D,
                CoprocessorAddress: 0xe3a9105a3a932253A70F126eb1E3b589C643dD24,
                KMSVerifierAddress: 0x901F8942346f7AB3a01F6D7613119Bca447Bb030
            });
    }

    function _lowestBit(uint256 bits) private pure returns (uint256) {
        return Math.log2(bits & ~(bits - 1));
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint16, euint32} from "@host/Fhe.sol";

/// @title IAnswerTable
/// @notice The list of answers, and the draw from it. Once full, it can never change.
interface IAnswerTable {
    /// @notice More of the list was loaded.
    event LeavesLoaded(uint256 loaded, uint256 total);

    error EmptyList();
    error NotLoader(address caller, address loader);
    error TooManyLeaves(uint256 offered, uint256 missing);
    error TableIncomplete(uint256 missing);
    error UnexpectedOffset(uint256 offset, uint256 loaded);

    /// @notice Appends to the list, which is too large for one transaction. For the deployer alone.
    /// @param offset How many leaves are loaded already. It keeps a repeated call from loading twice.
    /// @param leaves Five 25-bit words each, the first one lowest. Of n leaves, leaf k holds words k, k + n,
    /// k + 2n, k + 3n and k + 4n.
    function load(uint256 offset, uint128[] calldata leaves) external;

    /// @notice Draws an answer. The caller may use both handles until this transaction ends.
    /// @dev Open to anyone: each call draws anew, and tells nothing about any other draw.
    function draw() external returns (euint16 index, euint32 word);

    /// @notice Draws an index alone, for a small part of the gas, on the same terms as `draw`.
    function drawIndex() external returns (euint16 index);

    /// @notice How many answers the full list has.
    function wordCount() external view returns (uint16);

    /// @notice How many leaves must still be loaded before the first draw.
    function missingLeaves() external view returns (uint256);

    /// @notice A running hash of the loaded leaves, for checking that the list is the published one.
    /// @dev It starts at zero. Each leaf turns it into `keccak256(abi.encode(hash, leaf))`.
    function listHash() external view returns (bytes32);
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint16, euint32} from "../libraries/Fhe.sol";
import {IDecks} from "./IDecks.sol";

/// @title IAnswerTable
/// @notice Holds the public list of answers, and draws secret words from it. Once full, the list can never change.
interface IAnswerTable is IDecks {
    /// @notice How the leaves of one bucket are written: the width of each offset, and the rotation of each word, both
    /// in bits. A rotation is by whole letters. See {Draw}.
    struct Format {
        uint8 width;
        uint8 rotation;
    }

    /// @notice More of the list was loaded.
    event LeavesLoaded(uint256 loaded, uint256 total);

    error EmptyList();
    error FormatsDoNotFit();
    error NotLoader(address caller, address loader);
    error TooManyLeaves(uint256 offered, uint256 missing);
    error TableIncomplete(uint256 missing);
    error UnexpectedOffset(uint256 offset, uint256 loaded);

    /// @notice Appends to the list, which is too large for one transaction. Only the `loader` may call it.
    /// @param offset How many leaves are loaded already. It keeps a repeated call from loading twice.
    /// @param leaves The next leaves, as {Draw} describes them.
    function load(uint256 offset, uint128[] calldata leaves) external;

    /// @notice Draws an answer. The caller may use both handles until this transaction ends.
    /// @dev Anyone may call it, since each call draws anew and tells nothing about any other draw. It reverts until the
    /// whole list is loaded.
    function draw() external returns (euint16 index, euint32 word);

    /// @notice Does the next part of a draw, which is as `draw` makes it. Both handles are 0 until the last part.
    /// @dev The first part draws the index, and the others only look it up. So whoever sends them has no choice in the
    /// word. Each caller has its own draws, and a call after the last part begins a new one.
    /// @param game Names the draw among the caller's.
    function drawStep(address game) external returns (euint16 index, euint32 word);

    /// @notice How many calls of `drawStep` make a draw.
    function stepsPerDraw() external view returns (uint8);

    /// @notice Draws an index without its word, for a small part of the gas. The caller may use the handle until this
    /// transaction ends.
    function drawIndex() external returns (euint16 index);

    /// @notice How many answers the full list has.
    function wordCount() external view returns (uint16);

    /// @notice The account that loads the list. It has no other power.
    function loader() external view returns (address);

    /// @notice How many leaves must still be loaded before the first draw.
    function missingLeaves() external view returns (uint256);

    /// @notice A running hash of the loaded leaves, for checking that the list is the published one.
    /// @dev It starts at zero. Each leaf turns it into `keccak256(abi.encode(hash, leaf))`.
    function listHash() external view returns (bytes32);
}

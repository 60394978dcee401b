// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {euint16, euint32} from "../libraries/Fhe.sol";

/// @title IAnswerTable
/// @notice The list of answers, and the draw from it. Once full, it can never change.
interface IAnswerTable {
    /// @notice How the leaves of one bucket are written. See {Draw}.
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

    /// @notice Appends to the list, which is too large for one transaction. For the `loader` alone.
    /// @param offset How many leaves are loaded already. It keeps a repeated call from loading twice.
    /// @param leaves The next leaves, as {Draw} describes them.
    function load(uint256 offset, uint128[] calldata leaves) external;

    /// @notice Draws an answer. The caller may use both handles until this transaction ends.
    /// @dev Open to anyone: each call draws anew, and tells nothing about any other draw.
    function draw() external returns (euint16 index, euint32 word);

    /// @notice Draws as `draw` does, but from a deck that the caller keeps here for `player`. The deck fills over
    /// the first calls, each of which costs about what `draw` does. After that a call costs under a third of it.
    /// @dev The caller must not call while the last draw from this deck is secret, and must give its true index.
    /// Otherwise two draws could be the same card.
    /// @param lastIndex What the last draw from this deck gave. On the first call it may be anything.
    function drawAgain(address player, uint16 lastIndex) external returns (euint16 index, euint32 word);

    /// @notice Draws an index alone, for a small part of the gas, on the same terms as `draw`.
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

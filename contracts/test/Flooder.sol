// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";

/// @title Flooder
/// @notice For tests: asks the relayer for many games in one transaction.
contract Flooder {
    function createRelayedGames(IFHEordleFactory factory, uint256 count) external {
        for (uint256 i = 0; i < count; ++i) factory.createRelayedGame(0);
    }
}

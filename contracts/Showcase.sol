// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {RowKeeper} from "./factory/RowKeeper.sol";
import {IFHEordleFactory} from "./interfaces/IFHEordleFactory.sol";

/// @title Showcase
/// @notice Keeps the rows of the games that have one player. It is allowed on nothing else, so a permit that names it
/// alone lets a friend watch, and tells them nothing of a word that they could be playing for.
contract Showcase is RowKeeper {
    IFHEordleFactory private immutable _factory = IFHEordleFactory(msg.sender);

    function _serves(address caller) internal view override returns (bool) {
        return _factory.isGame(caller);
    }
}

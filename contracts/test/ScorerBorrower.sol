// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {euint32} from "../libraries/Fhe.sol";

/// @title ScorerBorrower
/// @notice For tests: starts a game, and names its word to the scorer while the game's loan of it lasts.
contract ScorerBorrower {
    function keepGamesWord(IFHEordleFactory factory) external {
        factory.scorer().keepWord(_newWord(factory));
    }

    function scoreGamesWord(IFHEordleFactory factory) external {
        factory.scorer().score(_newWord(factory));
    }

    function _newWord(IFHEordleFactory factory) private returns (euint32) {
        return IFHEordle(factory.createGame()).getGame().word;
    }
}

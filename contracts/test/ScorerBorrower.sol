// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IFHEordle} from "../interfaces/IFHEordle.sol";
import {IFHEordleFactory} from "../interfaces/IFHEordleFactory.sol";
import {euint128} from "../libraries/Fhe.sol";
import {Stranger} from "./Stranger.sol";

/// @title ScorerBorrower
/// @notice For tests: names a game's secret to the scorer, while the game's loan of it lasts.
contract ScorerBorrower {
    function keepGamesWord(IFHEordleFactory factory) external {
        factory.scorer().keepWord(IFHEordle(factory.createGame(0)).getGame().word);
    }

    /// @notice Makes a guess, and then has a stranger name its pad, as the next operation of a bundle could.
    function scoreGamesPad(IFHEordleFactory factory) external {
        IFHEordle game = IFHEordle(factory.createGame(0));
        euint128 pad = game.getBoard(address(this)).pad.handle;
        game.guessWord(pad, 0, 0);
        new Stranger().score(factory.scorer(), pad);
    }
}

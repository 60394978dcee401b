// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";

/// @title WordLists
/// @notice Looks words up in the two lists, of which the chain keeps only Merkle roots.
/// @dev Both are OpenZeppelin's standard trees. A proof shows where its leaf is, so sending one gives
/// the word away as surely as sending the word.
library WordLists {
    /// @notice All the dictionary's words whose packed values are at least `from` and below `to`.
    /// @dev The pages leave no gap, so the page where a word belongs can also prove that it is missing.
    struct Page {
        uint32 from;
        uint32 to;
        uint32[] words;
        bytes32[] proof;
    }

    error InvalidMerkleProof();
    error WrongPage(uint32 word, uint32 from, uint32 to);

    /// @notice Whether `word` is in the dictionary. Reverts unless `page` is where it belongs.
    function isInDictionary(bytes32 root, uint32 word, Page calldata page) internal pure returns (bool) {
        if (_rootOf(abi.encode(page.from, page.to, page.words), page.proof) != root) revert InvalidMerkleProof();
        if (word < page.from || word >= page.to) revert WrongPage(word, page.from, page.to);
        for (uint256 i = 0; i < page.words.length; ++i) {
            if (page.words[i] == word) return true;
        }
        return false;
    }

    /// @notice Reverts unless `word` is the answer at `index`.
    function checkAnswer(bytes32 root, uint16 index, uint32 word, bytes32[] calldata proof) internal pure {
        if (_rootOf(abi.encode(index, word), proof) != root) revert InvalidMerkleProof();
    }

    function _rootOf(bytes memory leaf, bytes32[] calldata proof) private pure returns (bytes32) {
        return MerkleProof.processProofCalldata(proof, keccak256(bytes.concat(keccak256(leaf))));
    }
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1967Proxy} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Proxy.sol";

/// @title HostProxy
/// @notice The proxy that each of Zama's contracts stands behind. The devnet copies its code to their addresses.
contract HostProxy is ERC1967Proxy {
    constructor(address implementation) ERC1967Proxy(implementation, abi.encodeWithSignature("getVersion()")) {}
}

// CoFHE publishes the seed of every random value, and lets any contract draw with a seed of its choice. If the value
// followed from the seed alone, any contract could repeat a game's draw and read its word. No contract's code shows
// whether it does, so two probes draw with one seed on the network itself, and their values are compared.

import { getCreate2Address, type Hex, keccak256 } from 'viem';
import { CREATE2_PROXY, creationOf, type PlacedCreation } from '../../lib/chain/contracts/blueprint';
import { bytes32Schema } from '../../lib/chain/hex';
import { readArtifact } from '../../lib/deploy/builds';
import type { FheNetwork } from '../../lib/fhe/host';
import { type HostName, hostNameOf } from '../../lib/fhe/host-name';
import { HOSTS } from '../../lib/fhe/hosts';

export type Probes = readonly [PlacedCreation, PlacedCreation];

/**
 * Plans the two probes of the deployment that has this salt. Their addresses follow from it, so that a host's
 * allow-list can have them beforehand. Returns undefined for a host on which no caller chooses a seed.
 */
export async function planProbes(host: HostName, salt: Hex): Promise<Probes | undefined> {
  if (!(await HOSTS[host].load()).sharesRandomHandles) return undefined;
  const { bytecode } = readArtifact('RandomProbe', host);
  function plan(number: number): PlacedCreation {
    const creation = creationOf('RandomProbe', bytecode, 'uint256, uint8', [BigInt(keccak256(salt)), number]);
    return { ...creation, address: getCreate2Address({ from: CREATE2_PROXY, salt, bytecode: creation.data }) };
  }
  return [plan(1), plan(2)];
}

/** Decrypts what each probe drew when it was created. The values are public, so this needs no permit. */
export function readDrawnValues({ reader, fhe, deployment }: FheNetwork, probes: Probes): Promise<bigint[]> {
  const { abi } = readArtifact('RandomProbe', hostNameOf(deployment));
  return Promise.all(
    probes.map(async ({ address }) => {
      const handle = bytes32Schema.parse(await reader.readContract({ address, abi, functionName: 'drawn' }));
      return (await fhe.decryptSigned(handle)).value;
    }),
  );
}

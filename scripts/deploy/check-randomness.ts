import { untilAborted } from '../../lib/base/until-aborted';
import { isNotListed } from '../../lib/chain/host-lockout';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import type { FheNetwork } from '../../lib/fhe/host';
import { HOSTS } from '../../lib/fhe/hosts';
import { NotResumableError } from './progress';
import { type Probes, readDrawnValues } from './random-probes';

/** Refuses a host that gives two callers one handle for one seed. It sends nothing. */
export async function checkRandomHandles({ reader, host }: Deployer, [first, second]: Probes): Promise<void> {
  const code = await HOSTS[host].load();
  const isShared = await code
    .sharesRandomHandles?.(reader, [first.address, second.address])
    // A host that has not listed the probes fails the estimate too, which tells the operator what to ask for.
    .catch((error: unknown) => (isNotListed(error) ? false : Promise.reject(error)));
  if (isShared)
    throw new NotResumableError(
      "On this chain a second contract can obtain a game's random handle, and so read its word. Use a chain with a newer FHE host.",
    );
}

/** Refuses a host that gave the two probes one value. They must have been created. */
export async function checkRandomValues(
  network: FheNetwork,
  probes: Probes,
  progressFile: string,
  signal: AbortSignal,
): Promise<void> {
  console.log('Decrypting what two contracts drew with one seed');
  const values = await Promise.race([readDrawnValues(network, probes), untilAborted(signal)]);
  signal.throwIfAborted();
  if (new Set(values ?? []).size < probes.length)
    throw new NotResumableError(
      `Two contracts that drew with one seed got one value, so on this chain any contract could read a game's word. Use another chain, and tell the FHE host's owner.\nOnce they have mended it, move ${progressFile} away to test it again.`,
    );
  console.log('The two values differ, so a draw belongs to its caller');
}

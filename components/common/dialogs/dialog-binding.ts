import type { Binding } from '../../../lib/background/requests/binding';
import type { OpenView } from '../../../lib/background/view/view';

/**
 * The network and the account that the open dialog was opened for. `ask` sends them with each request, and the
 * background refuses the request if either has been switched.
 */
export const dialogBinding: { current?: Binding } = {};

/** The network and the account that a view shows. */
export const bindingOf = ({ network, account }: OpenView): Binding => ({
  network: network.id,
  account: account?.address ?? null,
});

/** Returns a key that changes with the network or the account, so that data read for the old one can be dropped. */
export const bindingKeyOf = (view: OpenView): string => JSON.stringify(bindingOf(view));

import type { Binding } from '../../../lib/background/requests/binding';
import type { OpenView } from '../../../lib/background/view/view';

/** What the open dialog was opened for. Each request names it, and the background refuses one that no longer fits. */
export const dialogBinding: { current?: Binding } = {};

/** The network and the account that a view shows. */
export const bindingOf = ({ network, account }: OpenView): Binding => ({
  network: network.id,
  account: account?.address ?? null,
});

/** Changes when the network or the account does, after which what was read for the old one must not be shown. */
export const bindingKeyOf = (view: OpenView): string => JSON.stringify(bindingOf(view));

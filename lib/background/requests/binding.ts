import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Services } from '../services';
import { currentData } from '../state/current';
import type { State } from '../state/state';

export const bindingSchema = z.object({ network: z.string(), account: z.string().nullable() });

/** The network and the account that a dialog was opened for. A profile that has no account yet names none. */
export type Binding = z.infer<typeof bindingSchema>;

function checkBinding(state: State, { network, account }: Binding): void {
  if (state.currentNetwork !== network)
    throw new ExplainedError(
      t(
        'The network was switched after this was opened, so nothing was done. Switch back, or close it and start again.',
      ),
    );
  if (account !== null && currentData(state).accounts.active !== account)
    throw new ExplainedError(
      t(
        'The account was switched after this was opened, so nothing was done. Switch back, or close it and start again.',
      ),
    );
}

/**
 * Wraps the services for a dialog's request, so that they throw if another tab has switched the network or the account.
 */
export async function bindServices(services: Services, binding: Binding): Promise<Services> {
  const { vault, connect } = services;
  // The check runs as an update, which waits its turn, so that it also sees a switch that is still being saved.
  await vault.update((state) => checkBinding(state, binding));
  return {
    ...services,
    async connect(address) {
      const session = await connect(address);
      checkBinding(vault.state, binding);
      return session;
    },
  };
}

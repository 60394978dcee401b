// The extension's background in Node, with no page and no proofs. It plays as fast as the network lets anyone play.

import assert from 'node:assert';
import type { Devnet } from '../../../devnet/start-devnet';
import { startBackground } from '../../../lib/background/background';
import { handleRequest } from '../../../lib/background/requests/handle-request';
import type { InputOf, OperationName } from '../../../lib/background/requests/protocol';
import { poll } from '../../../lib/base/retry';
import type { Deployment } from '../../../lib/chain/deployment';
import type { Game } from '../../../lib/play/records';
import { activeSeat, shownGame } from '../../../lib/play/seat';
import type { StorageArea } from '../../../lib/vault/area';
import { PASSWORD } from './requests';
import { admitUnproven } from './unproven-inputs';

export interface QuickPlayer {
  /** Makes a page's request, and waits for all the work that follows. It throws if the popup would show trouble. */
  act<Name extends OperationName>(operation: Name, input: InputOf<Name>): Promise<void>;
  /** The game that the popup would show. */
  game(): Game;
}

function areaInMemory(): StorageArea {
  const items = new Map<string, unknown>();
  return {
    get: async (key) => structuredClone(Object.fromEntries([...items].filter(([name]) => [null, name].includes(key)))),
    async set(changes) {
      for (const [name, value] of Object.entries(structuredClone(changes))) items.set(name, value);
    },
    async remove(keys) {
      for (const key of [keys].flat()) items.delete(key);
    },
  };
}

/** Starts a new profile of a package that was built for `deployment`. The network must accept unproven inputs. */
export async function startQuickPlayer(network: Devnet, deployment: Deployment): Promise<QuickPlayer> {
  const ignore = (): undefined => undefined;
  const background = startBackground({
    local: areaInMemory(),
    session: areaInMemory(),
    devnetUrl: deployment.urls.rpc,
    builtIn: { deployment },
    async proverRunner({ awaitJob }, onReport) {
      const { account, values, contract } = await awaitJob();
      onReport({ kind: 'done', inputs: await admitUnproven(network, account, values, contract) });
      return ignore;
    },
    metaMaskId: '',
    openWalletPort: () => assert.fail('This player has no MetaMask.'),
    awaitAccess: async () => true,
    lockAfter: ignore,
    showBadge: ignore,
    keepAwake: ignore,
    resumeEvery: ignore,
  });

  async function act(operation: OperationName, input: unknown): Promise<void> {
    const reply = await handleRequest(background, { operation, input });
    if (!reply.ok) throw new Error(reply.message);
    await poll(async () => (background.jobs.isBusy ? undefined : true), { intervalMs: 10 });
    const { view } = await background.publish();
    if ('trouble' in view && view.trouble) throw new Error(view.trouble.message);
  }

  // On any network but the devnet, an account must have a password before it is used.
  await handleRequest(background, { operation: 'changePassword', input: { current: '', next: PASSWORD } });
  await act('poll', {});
  return {
    act,
    game() {
      const seat = activeSeat(background.vault.state);
      const game = seat && shownGame(seat);
      assert(game, 'The player has no game.');
      return game;
    },
  };
}

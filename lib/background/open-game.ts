import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { HardMode } from '../client/actions/games';
import type { Session } from '../play/session';
import type { Services } from './services';
import type { NetworkData } from './state/state';

/** Throws if a check has found that the network's host gives secrets away. Its accounts can still send their ETH. */
export function checkHostKeepsSecrets({ store }: Session<NetworkData>): void {
  if (store.state.added?.hasGaps)
    throw new ExplainedError(
      t(
        'No word stays secret on this network, so no game starts here. Use another. You can still send your ETH out under Settings.',
      ),
    );
}

/** Opens a game with one of the client's actions and the player's settings, and has its job take it from there. */
export async function showGame(
  { vault, resume }: Pick<Services, 'vault' | 'resume'>,
  session: Session<NetworkData>,
  open: (settings: Required<HardMode>) => Promise<string>,
): Promise<void> {
  checkHostKeepsSecrets(session);
  await open({ isHard: vault.state.settings.hardMode });
  const noting = vault.update((state) => {
    state.notices = [];
    state.settings.hasPlayed = true;
  });
  // The game is open by now, so the request has succeeded even if this cannot be saved.
  await noting.catch(() => undefined);
  resume();
}

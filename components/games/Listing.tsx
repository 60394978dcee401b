import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import type { Polled } from '../common/messaging/use-polled';

/** How often a list is read again, to pick up what other players have done. */
export const REFRESH_MS = 60_000;

/** Returns a `version` for `usePolled` that changes when the player has done something that a list would show. */
export const listingVersionOf = ({ listsVersion, game, connection }: OpenView, page: number): string =>
  JSON.stringify([page, listsVersion, connection === 'offline', game?.address, game?.ending]);

interface Props<T> {
  intro: string;
  polled: Polled<T>;
  isEmpty?(data: T): boolean;
  empty?: string;
  children(data: T): ReactNode;
}

/** Shows data that is read from the chain, or a message while it is loading, has failed or is empty. */
export function Listing<T>({ intro, polled: { data, error }, isEmpty, empty, children }: Props<T>): ReactNode {
  return (
    <>
      <p className="muted">{intro}</p>
      {error && <p className="callout danger">{error}</p>}
      {data === undefined && !error && <p className="card muted">{t('Reading the chain…')}</p>}
      {data !== undefined &&
        (isEmpty?.(data) ? <p className="card muted">{empty}</p> : <div className="card">{children(data)}</div>)}
    </>
  );
}

import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import type { Polled } from '../common/messaging/use-polled';

export const REFRESH_MS = 60_000;

/** Changes when the player has done something that a list would show. What others do can wait for the next refresh. */
export const listingVersionOf = ({ listsVersion, game, connection }: OpenView, page: number): string =>
  JSON.stringify([page, listsVersion, connection === 'offline', game?.address, game?.ending]);

interface Props<T> {
  intro: string;
  polled: Polled<T>;
  isEmpty?(data: T): boolean;
  empty?: string;
  children(data: T): ReactNode;
}

/** Something read from the chain, with a word for while it loads, fails or is empty. */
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

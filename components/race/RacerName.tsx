import { Fragment, type ReactNode } from 'react';
import type { Racer } from '../../lib/chain/contracts/race';
import '../styles/race.css';
import { fullName } from './racer-text';

/** Shows a racer's name. A long one is cut short before its tag is, and one in Arabic cannot reorder its neighbours. */
export function RacerName({ racer }: { racer: Racer }): ReactNode {
  return (
    <span className="racer-name" title={`${fullName(racer)}\n${racer.player}`}>
      <bdi>{racer.name}</bdi>
      {racer.tag && <span className="tag"> {racer.tag}</span>}
    </span>
  );
}

/** Shows several racers' names in a line of text. */
export function RacerNames({ racers }: { racers: readonly Racer[] }): ReactNode {
  return racers.map((racer, seat) => (
    <Fragment key={racer.player}>
      {seat > 0 && ', '}
      <RacerName racer={racer} />
    </Fragment>
  ));
}

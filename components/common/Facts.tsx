import { Fragment, type ReactNode } from 'react';

/** Named values, side by side. One that is `undefined` is left out. */
export function Facts({ facts }: { facts: Record<string, string | undefined> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value?.startsWith('0x') ? <code>{value}</code> : value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

import { Fragment, type ReactNode } from 'react';

/** Lists labels beside their values, and leaves out any value that is `undefined`. */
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

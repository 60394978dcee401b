import { Fragment, type ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { changedRoles, type UrlChange } from '../../../lib/networks/url-change';
import type { FieldReader } from '../forms/Form';

const FIELD = 'agreesToUrls';

/** Returns the changes that {@link UrlQuestion} showed, as the player's agreement. It throws unless they agreed. */
export function readAgreement(field: FieldReader, shown: readonly UrlChange[]): UrlChange[] {
  if (shown.length > 0 && !field(FIELD))
    throw new Error(t('Compare the old URLs with the new. Then tick the box to use the new ones, or cancel.'));
  return [...shown];
}

function Urls({ urls = [] }: { urls?: string[] }): ReactNode {
  return <dd>{urls.length > 0 ? <code dir="ltr">{urls.join('\n')}</code> : t('None')}</dd>;
}

/** Shows the old and new URLs inside a form, with a box to tick. It renders nothing if no URL would change. */
export function UrlQuestion({ changes }: { changes: readonly UrlChange[] }): ReactNode {
  if (changes.length === 0) return null;
  return (
    <>
      {changes.map(({ id, name, before, after }) => (
        <Fragment key={id}>
          <p className="callout warning">
            {t(
              'Your accounts on "$1" would use other URLs. Whoever runs those can mislead the game, and waste the accounts\' ETH.',
              name,
            )}
          </p>
          <dl className="facts url-change">
            {changedRoles(before, after).map((role) => (
              <Fragment key={role}>
                <dt>{t('Old $1 URL', role)}</dt>
                <Urls urls={before[role]} />
                <dt>{t('New $1 URL', role)}</dt>
                <Urls urls={after[role]} />
              </Fragment>
            ))}
          </dl>
        </Fragment>
      ))}
      {/* The key clears the tick when the question changes, and the value keeps a draft to its own question. */}
      <label className="check" key={JSON.stringify(changes)}>
        <input type="checkbox" name={FIELD} value={JSON.stringify(changes)} />
        {t('Use the new URLs')}
      </label>
    </>
  );
}

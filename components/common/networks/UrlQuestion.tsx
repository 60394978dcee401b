import { Fragment, type ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { changedRoles, type UrlChange } from '../../../lib/networks/url-change';
import type { FieldReader } from '../forms/Form';

const FIELD = 'agreesToUrls';

const fieldOf = ({ id, isOptional }: UrlChange): string => (isOptional ? `${FIELD} ${id}` : FIELD);

/**
 * Returns the changes that {@link UrlQuestion} showed and the player ticked, as their agreement. It throws if they left
 * out one that is not optional.
 */
export function readAgreement(field: FieldReader, shown: readonly UrlChange[]): UrlChange[] {
  if (shown.some(({ isOptional }) => !isOptional) && !field(FIELD))
    throw new Error(t('Compare the old URLs with the new. Then tick the box to use the new ones, or cancel.'));
  return shown.filter((change) => field(fieldOf(change)));
}

function Urls({ urls = [] }: { urls?: string[] }): ReactNode {
  return <dd>{urls.length > 0 ? <code dir="ltr">{urls.join('\n')}</code> : t('None')}</dd>;
}

function Comparison({ name, before, after, isOptional }: UrlChange): ReactNode {
  return (
    <>
      <p className="callout warning">
        {isOptional
          ? t(
              'You have accounts on "{0}", an earlier deployment on this chain. Bring them only if you trust these URLs. Whoever runs them can mislead the game, and waste the accounts\' ETH.',
              name,
            )
          : t(
              'Your accounts on "{0}" would use other URLs. Whoever runs those can mislead the game, and waste the accounts\' ETH.',
              name,
            )}
      </p>
      <dl className="facts url-change">
        {changedRoles(before, after).map((role) => (
          <Fragment key={role}>
            <dt>{t('Old {0} URL', role)}</dt>
            <Urls urls={before[role]} />
            <dt>{t('New {0} URL', role)}</dt>
            <Urls urls={after[role]} />
          </Fragment>
        ))}
      </dl>
    </>
  );
}

function Tick({ name, question, label }: { name: string; question: unknown; label: string }): ReactNode {
  const value = JSON.stringify(question);
  // The key clears the tick when the question changes, and the value keeps a draft to its own question.
  return (
    <label className="check" key={value}>
      <input type="checkbox" name={name} value={value} />
      {label}
    </label>
  );
}

/** Shows the old and new URLs inside a form, with a box to tick. It renders nothing if no URL would change. */
export function UrlQuestion({ changes }: { changes: readonly UrlChange[] }): ReactNode {
  const required = changes.filter(({ isOptional }) => !isOptional);
  return (
    <>
      {required.map((change) => (
        <Comparison key={change.id} {...change} />
      ))}
      {required.length > 0 && <Tick name={FIELD} question={required} label={t('Use the new URLs')} />}
      {changes
        .filter(({ isOptional }) => isOptional)
        .map((change) => (
          <Fragment key={change.id}>
            <Comparison {...change} />
            <Tick name={fieldOf(change)} question={change} label={t('Bring my accounts and games')} />
          </Fragment>
        ))}
    </>
  );
}

import type { ReactNode } from 'react';
import type { ListedPermit } from '../../lib/background/view/permit-groups';
import { t } from '../../lib/base/translate';
import { useTraits } from '../common/messaging/use-traits';
import { RichText } from '../common/RichText';

/** Warns that a shared permit opens all of the player's ciphertexts. */
export function EverythingWarning(): ReactNode {
  const canBeNarrower = useTraits()?.scopes.includes('contracts');
  const warning = t('*A permit opens all of your ciphertexts, in every contract.* It cannot be limited to this game.');
  return (
    <p className="callout warning">
      <RichText text={canBeNarrower ? t('*This permit opens all of your ciphertexts, in every contract.*') : warning} />{' '}
      {t('Its recipient can read whatever you can, such as your rows in a race and the words that you set.')}
    </p>
  );
}

/** Warns that a shared permit opens the games in which its recipient could be a rival. */
export function RivalWarning(): ReactNode {
  return (
    <p className="callout warning">
      <RichText
        text={t(
          '*This permit opens your Dailies, Challenges and races, and the words that you set.* Its recipient can learn a word from your board, and then play it.',
        )}
      />
    </p>
  );
}

/** Says what a permit with the default scope for sharing opens. */
export function SoloNotice(): ReactNode {
  return (
    <p className="muted">
      {t(
        'It opens your Solo and Relayed boards alone. Your Dailies, Challenges and races stay hidden, as do the words that you set.',
      )}
    </p>
  );
}

/** Says what a permit that the player has shared opens to its recipient. */
export function ScopeNotice({ permit: { scope, reach } }: { permit: ListedPermit }): ReactNode {
  if (scope.kind === 'everything') return <EverythingWarning />;
  if (scope.kind === 'handles')
    return <p className="muted">{t('It opens only these handles: {0}.', scope.handles.join(', '))}</p>;
  if (!reach.otherValues) return reach.gamesWithOthers ? <RivalWarning /> : <SoloNotice />;
  return (
    <>
      <p className="muted">{t('It opens your values in these contracts: {0}.', scope.contracts.join(', '))}</p>
      {reach.gamesWithOthers && <RivalWarning />}
    </>
  );
}

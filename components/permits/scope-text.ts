import type { ListedPermit } from '../../lib/background/view/permit-groups';
import { t } from '../../lib/base/translate';

/** What a permit opens, in a few words. */
export function scopeSummary({ scope, reach }: ListedPermit): string {
  if (scope.kind === 'everything') return t('Everything');
  if (scope.kind === 'handles') return t('Handles: {0}', scope.handles.length);
  if (reach.otherValues) return t('Contracts: {0}', scope.contracts.length);
  return reach.gamesWithOthers ? t('This game') : t('Solo and Relayed boards');
}

/** Each contract or handle that a permit lists, by label. */
export function scopeEntries({ scope }: ListedPermit): Record<string, string> {
  if (scope.kind === 'everything') return {};
  return Object.fromEntries(
    scope.kind === 'handles'
      ? scope.handles.map((handle, index) => [t('Handle {0}', index + 1), handle])
      : scope.contracts.map((contract, index) => [t('Contract {0}', index + 1), contract]),
  );
}

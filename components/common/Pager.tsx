import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import { Button } from './Button';

interface Props {
  page: number;
  hasMore: boolean;
  onPage(page: number): void;
}

/** Shows Previous and Next buttons, unless everything fits on one page. `page` counts from 0. */
export function Pager({ page, hasMore, onPage }: Props): ReactNode {
  if (page === 0 && !hasMore) return null;
  return (
    <div className="actions pager">
      <Button look="small" isRepeatable disabled={page === 0} onClick={() => onPage(page - 1)}>
        {t('Previous')}
      </Button>
      <span className="muted">{t('Page {0}', page + 1)}</span>
      <Button look="small" isRepeatable disabled={!hasMore} onClick={() => onPage(page + 1)}>
        {t('Next')}
      </Button>
    </div>
  );
}

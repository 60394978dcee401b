import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { Field } from './Field';

/** A collapsed field named `extensionId`, for players whose build of MetaMask has another extension id. */
export function MetaMaskIdField(): ReactNode {
  return (
    <details>
      <summary>{t('I use another build of MetaMask')}</summary>
      <Field
        label={t('Its extension id')}
        name="extensionId"
        hint={t("For MetaMask Flask, or MetaMask from Edge's store. The browser's page of extensions shows the id.")}
      />
    </details>
  );
}

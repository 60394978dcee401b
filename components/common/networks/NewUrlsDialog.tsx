import type { ReactNode } from 'react';
import { shell } from '#shell';
import { t } from '../../../lib/base/translate';
import { FormDialog } from '../dialogs/FormDialog';
import type { FieldReader } from '../forms/Form';
import { ask } from '../messaging/client';
import { usePolled } from '../messaging/use-polled';
import { readAgreement, UrlQuestion } from './UrlQuestion';

/** Asks whether the built-in network with this `id` should move to the URLs that an update brought. */
export function NewUrlsDialog({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const { data: offer } = usePolled(() => ask('previewNewUrls', { id }), id);
  if (!offer) return null;
  const { urlChange, origins } = offer;

  async function accept(field: FieldReader): Promise<string> {
    const agreed = readAgreement(field, [urlChange]);
    if (!(await shell.requestAccess(origins)))
      throw new Error(t("The browser has not allowed this network's hosts. Try again, and allow them."));
    await ask('acceptNewUrls', { id, agreed });
    return t('"{0}" now uses the new URLs.', urlChange.name);
  }
  return (
    <FormDialog
      title={t('Move to new URLs?')}
      description={t('They came with this version of FHEordle. If you cancel, you can still take them under Settings.')}
      submit={t('Move')}
      isUnbound
      onSubmit={accept}
      onClose={onClose}
    >
      <UrlQuestion changes={[urlChange]} />
    </FormDialog>
  );
}

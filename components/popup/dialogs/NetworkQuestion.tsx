import { type ReactNode, useState } from 'react';
import { shell } from '#shell';
import type { ResultOf } from '../../../lib/background/requests/protocol';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Dialog } from '../../common/dialogs/Dialog';
import { Facts } from '../../common/Facts';
import { type FieldReader, Form } from '../../common/forms/Form';
import { NewPassword, readNewPassword } from '../../common/forms/NewPassword';
import type { Submission } from '../../common/forms/use-submission';
import { ask } from '../../common/messaging/client';
import { readAgreement, UrlQuestion } from '../../common/networks/UrlQuestion';
import { keepDialog } from './show-dialog';

/** An invitation and its network. It has a `requestId` if the player accepted it before the popup last closed. */
export type InvitationPreview = NonNullable<ResultOf<'previewInvitation'>> & { text: string; requestId?: string };

interface Props {
  invited: InvitationPreview;
  view: OpenView;
  /** Follows the invitation once the player is on its network, unless the background has opened its game already. */
  onArrive(text: string): Promise<void>;
  onClose(): void;
}

/** Asks whether to play on an invitation's network. Cancel works until the network is added or switched to. */
export function NetworkQuestion({ invited, view, onArrive, onClose }: Props): ReactNode {
  const { text, name, chainId, hosts, origins, urlChange, moves, isAdded, isKnown, isRace, isSponsored } = invited;
  const urlChanges = urlChange ? [urlChange, ...moves] : moves;
  const [needsPassword] = useState(!view.hasPassword);
  const [requestId, setRequestId] = useState(invited.requestId);
  const checked = view.findings.filter((finding) => finding.requestId === requestId).length;

  async function finish(): Promise<void> {
    if (isRace) await onArrive(text);
    else onClose();
  }

  async function accept(field: FieldReader, { id }: Submission): Promise<void> {
    const agreed = readAgreement(field, urlChanges);
    const password = needsPassword ? readNewPassword(field) : undefined;
    setRequestId(id);
    keepDialog({ requestId: id });
    // Both requests are sent at once. Firefox asks for access to origins only straight from a click, and its question
    // can close this popup.
    const access = shell.requestAccess(origins);
    const accepting = ask('acceptInvitation', { text, password, agreed, requestId: id });
    const refusal = new Error(t("The browser has not allowed this network's hosts. Try again, and allow them."));
    await Promise.all([accepting, access.then((isGranted) => isGranted || Promise.reject(refusal))]);
    await finish();
  }

  async function follow(id: string): Promise<void> {
    if (await ask('followInvitation', { requestId: id })) await finish();
  }

  const resumedId = invited.requestId;
  return (
    <Dialog
      title={isAdded ? t('Switch network?') : urlChange ? t('Add this network again?') : t('Add this network?')}
      description={isSponsored ? t('A sponsor pays for your games there.') : t('You need ETH there to play.')}
      isUnbound
      onClose={onClose}
    >
      <Facts facts={{ [t('Network')]: name, [t('Chain id')]: String(chainId), [t('Hosts')]: hosts.join(', ') }} />
      {!isKnown && !isAdded && (
        <p className="callout warning">
          {t('FHEordle does not know this network by name. It is only as honest as whoever chose its node.')}
        </p>
      )}
      <Form
        submit={isAdded ? t('Switch and play') : t('Add and play')}
        isCancellable
        resumedSubmission={resumedId ? { id: resumedId, follow: () => follow(resumedId) } : undefined}
        onSubmit={accept}
        onCancel={onClose}
      >
        <UrlQuestion changes={urlChanges} />
        {needsPassword && <NewPassword label={t('Choose a password')} />}
        {checked > 0 && (
          <p className="muted">
            {t('Checking the network: {0, plural, one {# check is} other {# checks are}} done.', checked)}
          </p>
        )}
      </Form>
    </Dialog>
  );
}

import { type ReactNode, useState } from 'react';
import browser from 'webextension-polyfill';
import type { ResultOf } from '../../lib/background/protocol';
import type { OpenView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { ask } from '../common/client';
import { Dialog } from '../common/Dialog';
import { Facts } from '../common/Facts';
import { Field } from '../common/Field';
import { type Fields, Form } from '../common/Form';
import { NewPassword, readNewPassword } from '../common/NewPassword';
import { showDialog } from './dialogs';

type Invited = NonNullable<ResultOf<'previewInvitation'>> & { text: string };

interface Props {
  view: OpenView;
  onClose(): void;
}

function NetworkQuestion({ invited, view, onClose }: Props & { invited: Invited }): ReactNode {
  const { text, name, chainId, hosts, origins, isAdded, isKnown, isSponsored } = invited;
  const [needsPassword] = useState(!view.hasPassword);
  const [hasGaps, setHasGaps] = useState(false);

  async function accept(field: Fields): Promise<void> {
    const password = needsPassword ? readNewPassword(field) : undefined;
    // Both at once: Firefox asks for hosts only straight from a click, and its question can close this popup.
    const [access, accepting] = [browser.permissions.request({ origins }), ask('acceptInvitation', { text, password })];
    const refusal = new Error(t("The browser has not allowed this network's hosts. Try again, and allow them."));
    const [isOpen] = await Promise.all([accepting, access.then((isGranted) => isGranted || Promise.reject(refusal))]);
    if (isOpen) onClose();
    else setHasGaps(true);
  }

  async function playAnyway(): Promise<void> {
    await ask('acceptGaps', {});
    await ask('joinChallenge', { code: text }).then(onClose);
  }

  if (hasGaps) {
    return (
      <Dialog
        title={t('Play a challenge')}
        description={t('On this network a skilled player can look a word up.')}
        onClose={onClose}
      >
        <Form submit={t('Play anyway')} onSubmit={playAnyway} onCancel={onClose} />
      </Dialog>
    );
  }
  return (
    <Dialog
      title={isAdded ? t('Switch network?') : t('Add this network?')}
      description={isSponsored ? t('A sponsor pays for your games there.') : t('You need ETH there to play.')}
      onClose={onClose}
    >
      <Facts facts={{ [t('Network')]: name, [t('Chain id')]: String(chainId), [t('Hosts')]: hosts.join(', ') }} />
      {!isKnown && !isAdded && (
        <p className="callout warning">
          {t('FHEordle does not know this network by name. It is only as honest as whoever chose its node.')}
        </p>
      )}
      <Form submit={isAdded ? t('Switch and play') : t('Add and play')} onSubmit={accept} onCancel={onClose}>
        {needsPassword && <NewPassword label={t('Choose a password')} />}
        {view.findings.length > 0 && (
          <p className="muted">{t('Checking the network: $1 checks are done.', view.findings.length)}</p>
        )}
      </Form>
    </Dialog>
  );
}

/** Takes a code or an invitation. For another network it asks first. */
export function JoinDialog({ view, onClose }: Props): ReactNode {
  const [invited, setInvited] = useState<Invited>();
  if (invited) return <NetworkQuestion invited={invited} view={view} onClose={onClose} />;

  async function join(field: Fields): Promise<void> {
    const text = field('code');
    const network = await ask('previewInvitation', { text });
    if (network) setInvited({ ...network, text });
    else await ask('joinChallenge', { code: text }).then(onClose);
  }

  return (
    <Dialog
      title={t('Play a challenge')}
      description={t('Whoever set the word can follow your board.')}
      onClose={onClose}
    >
      <Form submit={t('Play')} onSubmit={join} onCancel={onClose}>
        <Field label={t('Code')} name="code" placeholder="7K2-M00-1X9" hint={t('Or paste a whole invitation.')} />
      </Form>
      <Button look="small quiet" onClick={() => showDialog('set')}>
        {t('Set a word instead')}
      </Button>
    </Dialog>
  );
}

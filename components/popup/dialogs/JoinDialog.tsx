import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import type { Standings } from '../../../lib/chain/contracts/race';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { Field } from '../../common/forms/Field';
import { Form } from '../../common/forms/Form';
import { ask } from '../../common/messaging/client';
import { JoinRaceDialog } from './JoinRaceDialog';
import { type InvitationPreview, NetworkQuestion } from './NetworkQuestion';
import { OtherRaces } from './OtherRaces';
import { keepDialog, showDialog, usePopupDialog } from './show-dialog';

interface Props {
  view: OpenView;
  onClose(): void;
}

type Step =
  | { name: 'resuming' }
  | { name: 'code' }
  | { name: 'network'; invited: InvitationPreview }
  | { name: 'race'; text: string; standings: Standings };

/**
 * Joins a Challenge or a race by its code or its invitation. It asks first if the invitation is for another network,
 * and then for the player's name if it is to a race.
 */
export function JoinDialog({ view, onClose }: Props): ReactNode {
  // This is where the player had got to when the browser closed the popup.
  const [{ draft }] = useState(usePopupDialog.getState);
  const [step, setStep] = useState<Step>(draft?.invitation ? { name: 'resuming' } : { name: 'code' });

  function askPlayer(text: string, question: Step, requestId?: string): void {
    keepDialog({ invitation: text, requestId });
    setStep(question);
  }

  async function joinHere(text: string): Promise<void> {
    const standings = await ask('joinChallenge', { code: text });
    if (standings) askPlayer(text, { name: 'race', text, standings });
    else onClose();
  }

  async function follow(text: string, requestId?: string): Promise<void> {
    const network = await ask('previewInvitation', { text });
    if (network) askPlayer(text, { name: 'network', invited: { ...network, text, requestId } }, requestId);
    else await joinHere(text);
  }

  const resume = useEffectEvent(() => {
    if (!draft?.invitation) return;
    follow(draft.invitation, draft.requestId).catch(() => {
      keepDialog({ invitation: undefined, requestId: undefined });
      setStep({ name: 'code' });
    });
  });
  useEffect(() => resume(), []);

  if (step.name === 'resuming') return null;
  if (step.name === 'network')
    return <NetworkQuestion invited={step.invited} view={view} onArrive={joinHere} onClose={onClose} />;
  if (step.name === 'race')
    return <JoinRaceDialog text={step.text} standings={step.standings} view={view} onClose={onClose} />;

  return (
    <Dialog
      title={t('Play a challenge')}
      description={t('Whoever set the word can follow your board. In a race, nobody can.')}
      onClose={onClose}
    >
      <Form submit={t('Play')} isSafeToRepeat onSubmit={(field) => follow(field('code'))} onCancel={onClose}>
        <Field
          label={t('Code')}
          name="code"
          placeholder="7K2-M00-1X9"
          hint={t('Or paste a whole invitation.')}
          defaultValue={draft?.invitation}
        />
      </Form>
      <div className="actions alternatives">
        <Button look="small quiet" onClick={() => showDialog('set')}>
          {t('Set a word instead')}
        </Button>
        <Button look="small quiet" onClick={() => showDialog('start-race')}>
          {t('Start a race')}
        </Button>
      </div>
      <OtherRaces onClose={onClose} />
    </Dialog>
  );
}

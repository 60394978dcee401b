import type { ReactNode } from 'react';
import type { OpenView } from '../../lib/messages/view';
import { ArchiveDialog } from './ArchiveDialog';
import { JoinDialog, SetWordDialog } from './ChallengeDialogs';
import { type DialogName, showDialog } from './dialogs';
import { GiveUpDialog } from './GiveUpDialog';

const close = (): void => showDialog(null);

export default function PopupDialog({ name, view }: { name: DialogName; view: OpenView }): ReactNode {
  if (name === 'archive') return <ArchiveDialog view={view} onClose={close} />;
  if (name === 'join') return <JoinDialog onClose={close} />;
  if (name === 'set') return <SetWordDialog view={view} onClose={close} />;
  return view.game && <GiveUpDialog game={view.game} onClose={close} />;
}

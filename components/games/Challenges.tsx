import { type ReactNode, useState } from 'react';
import type { ResultOf } from '../../lib/background/requests/protocol';
import type { OpenView } from '../../lib/background/view/view';
import { formatMoment } from '../../lib/base/text/format-moment';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import type { OwnChallenge } from '../../lib/history/own-challenges';
import { Button } from '../common/Button';
import { Board } from '../common/board/Board';
import { boardSummary } from '../common/board/board-summary';
import { CopyButton } from '../common/CopyButton';
import { Dialog } from '../common/dialogs/Dialog';
import { bindingKeyOf } from '../common/dialogs/dialog-binding';
import { openDialog } from '../common/dialogs/open-dialog';
import { InvitationField } from '../common/forms/InvitationField';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { Pager } from '../common/Pager';
import { Listing, listingVersionOf, REFRESH_MS } from './Listing';

const POLL_MS = 4000;

function Boards({ game }: { game: string }): ReactNode {
  const [page, setPage] = useState(0);
  const { data, error } = usePolled<ResultOf<'followChallenge'>>(
    (last) => ask('followChallenge', { game, page, seen: last?.boards ?? [] }),
    `${page}`,
    POLL_MS,
  );
  return (
    <>
      {error && <p className="callout danger">{error}</p>}
      {data?.boards.length === 0 && <p className="muted">{t('Nobody has started yet.')}</p>}
      <div className="followed">
        {data?.boards.map((board) => (
          <figure key={board.player}>
            <Board rows={board.rows} />
            <figcaption>
              <code>{shortAddress(board.player)}</code> {boardSummary(board)}
            </figcaption>
          </figure>
        ))}
      </div>
      <Pager page={page} hasMore={data?.hasMore ?? false} onPage={setPage} />
    </>
  );
}

function Invitation({ code }: { code: string }): ReactNode {
  return (
    <>
      <code>{code}</code>
      <CopyButton look="small" text={code} label={t('Copy code')} />
      <Button
        look="small"
        onClick={() =>
          openDialog((close) => (
            <Dialog
              title={t('Invite a friend')}
              description={t('It has the code, and all that is needed to add this network.')}
              onClose={close}
            >
              <InvitationField code={code} />
              <Button look="primary" onClick={close}>
                {t('Done')}
              </Button>
            </Dialog>
          ))
        }
      >
        {t('Invite')}
      </Button>
    </>
  );
}

function Challenge({ challenge, startsOpen }: { challenge: OwnChallenge; startsOpen: boolean }): ReactNode {
  const { address, code, word, invitee, createdAt } = challenge;
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <li className="challenge">
      <div className="actions">
        <h2 className="word">{word.toUpperCase()}</h2>
        <span className="muted">
          {invitee ? t('For {0}', shortAddress(invitee)) : t('For anyone with the code')} · {formatMoment(createdAt)}
        </span>
        {code ? (
          <Invitation code={code} />
        ) : (
          <span className="muted">{t('Its code is on the device that set it.')}</span>
        )}
        <Button look="small" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {t('Boards')}
        </Button>
      </div>
      {isOpen && <Boards game={address} />}
    </li>
  );
}

/** Lists the Challenges that the player has set, with the live boards of those who play them. */
export function Challenges({ view }: { view: OpenView }): ReactNode {
  const [page, setPage] = useState(0);
  const own = usePolled(
    () => ask('listOwnChallenges', { page }),
    listingVersionOf(view, page),
    REFRESH_MS,
    bindingKeyOf(view),
  );
  return (
    <Listing
      intro={t('The words that you have set, and the boards of those who play them, live.')}
      polled={own}
      isEmpty={({ challenges }) => challenges.length === 0}
      empty={t('You have set no word yet. Do that under Challenge in the popup.')}
    >
      {({ challenges, hasMore }) => (
        <>
          <ul>
            {challenges.map((challenge, index) => (
              <Challenge key={challenge.address} challenge={challenge} startsOpen={index === 0} />
            ))}
          </ul>
          <Pager page={page} hasMore={hasMore} onPage={setPage} />
        </>
      )}
    </Listing>
  );
}

/** The key under which the popup keeps its open dialog in `storage.session`, which is never written to disk. */
export const POPUP_DRAFT_KEY = 'popupDraft';

/** What was typed in a dialog that the browser may close at any time. It holds no password and no secret word. */
export type PopupDraft =
  | {
      dialog: 'join';
      text: string;
      /** The player has got as far as the question about the invitation's network, or about their name in a race. */
      isAsked?: boolean;
      /** The request with which the player accepted the invitation. It goes on while the popup is closed. */
      requestId?: string;
    }
  | { dialog: 'set'; friend: string }
  | { dialog: 'start-race' | 'race-invitation' };

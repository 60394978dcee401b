/** Where in `storage.session` the popup keeps the dialog that it was in. That is memory, and never the disk. */
export const POPUP_DRAFT_KEY = 'popupDraft';

/** What was typed in a dialog that the browser may close at any time. It holds no password and no secret word. */
export type PopupDraft =
  | {
      dialog: 'join';
      text: string;
      /** The player has got as far as the question about the invitation's network. */
      isAsked?: boolean;
      /** The request with which they accepted it, which goes on while the popup is closed. */
      requestId?: string;
    }
  | { dialog: 'set'; friend: string };

/** The key under which the popup keeps its open dialog in `storage.session`, which is never written to disk. */
export const POPUP_DRAFT_KEY = 'popupDraft';

/** What is typed in a form, by the names of its fields. It holds no password and no secret word. */
export interface FormDraft {
  name: string;
  fields: Record<string, string>;
}

/** Where the player is in a dialog that the browser may close at any time. */
export interface PopupDraft {
  /** The name of the dialog to reopen. It is null for a link's dialog, which the link itself reopens. */
  dialog: string | null;
  form?: FormDraft;
  /** The invitation about which the player is being asked: whether to add its network, or their name in its race. */
  invitation?: string;
  /** The request with which the player accepted the invitation. It goes on while the popup is closed. */
  requestId?: string;
}

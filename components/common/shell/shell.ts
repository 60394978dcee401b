import type { Reply } from '../../../lib/background/requests/protocol';
import type { PopupDraft } from '../../../lib/background/view/popup-draft';

/**
 * All that the pages need from where they run, which is the extension or the web page. A component imports it from
 * `#shell`, and each build resolves that name to its own.
 */
export interface Shell {
  isWebPage: boolean;
  /** Sends a request to the background. The reply is undefined if the background stopped before it answered. */
  send(request: object): Promise<Reply | undefined>;
  /** Calls `accept` with each view that the background publishes. Resolves once the page has something to draw. */
  followViews(accept: (published: unknown) => void): Promise<void>;
  /** Stops this page, and gets it and the background onto the same build. */
  recoverFromOtherBuild(): void;
  /** Goes to another of our pages, such as `popup.html`. */
  openPage(page: string): void;
  /** Reads what the popup was in the middle of when the browser last closed it. */
  readDraft(): Promise<PopupDraft | undefined>;
  /** Notes where the popup should reopen. With null it reopens on the game. */
  keepDraft(draft: PopupDraft | null): void;
  /** Whether the browser lets us reach these origins. */
  hasAccess(origins: string[]): Promise<boolean>;
  /** Asks for access to origins. Call it straight from a click, since Firefox asks at no other time. */
  requestAccess(origins: string[]): Promise<boolean>;
}

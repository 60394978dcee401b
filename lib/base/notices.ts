import { isSame } from './is-same';

/** What the player is shown until they dismiss it. */
export interface Notices<Notice = string> {
  notices: Notice[];
}

/** Queues a notice, unless the same one is waiting. */
export function addNotice<Notice>({ notices }: Notices<Notice>, notice: NoInfer<Notice>): void {
  if (!notices.some((waiting) => isSame(waiting, notice))) notices.push(notice);
}

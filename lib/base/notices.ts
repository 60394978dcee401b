/** What the player is told until they dismiss it. */
export interface Notices {
  notices: string[];
}

/** Queues a notice, unless the same one is waiting. */
export function addNotice({ notices }: Notices, notice: string): void {
  if (!notices.includes(notice)) notices.push(notice);
}

/** The messages that the player is shown until they dismiss them. */
export interface Notices {
  notices: string[];
}

/** Queues a notice, unless the same one is waiting. */
export function addNotice({ notices }: Notices, notice: string): void {
  if (!notices.includes(notice)) notices.push(notice);
}

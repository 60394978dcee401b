/** Whether a message comes from a page of this extension, and not from a website or another extension. */
export function isOwnPage(sender: { id?: string; url?: string }, extension: { id: string; baseUrl: string }): boolean {
  return sender.id === extension.id && sender.url?.startsWith(extension.baseUrl) === true;
}

import { shell } from '#shell';

/** Whether to offer the device's share sheet. The extension does not, since a popup closes when a sheet opens. */
export const hasShareSheet = (): boolean => shell.isWebPage && typeof navigator.share === 'function';

/** Opens the share sheet with a text. Returns false if it would not open, and true even if the player then closed it. */
export function openShareSheet(text: string): Promise<boolean> {
  return navigator.share({ text }).then(
    () => true,
    (error: Error) => error.name === 'AbortError',
  );
}

/** For a permit or an account. */
export const MAX_NAME_LENGTH = 100;

/** A file name for a permit, with nothing in it that a file system or a shell would act on. */
export function permitFileName(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${['permit', ...words].join('-').slice(0, 60)}.json`;
}

/** Makes a stranger's name for a permit or a network fit one line. No signature covers it, so it may be changed. */
export function sanitizeName(name: string, ifBlank = 'Unnamed Permit'): string {
  const line = name.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
  return [...line].slice(0, MAX_NAME_LENGTH).join('') || ifBlank;
}

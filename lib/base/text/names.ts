/** The longest name that a permit or an account may have. */
export const MAX_NAME_LENGTH = 100;

/** A file name for a permit, with nothing in it that a file system or a shell would act on. */
export function permitFileName(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${['permit', ...words].join('-').slice(0, 60)}.json`;
}

/**
 * Makes the name of an imported permit or network fit on one line. No signature covers a name, so it is safe to change.
 */
export function sanitizeName(name: string, ifBlank = 'Unnamed Permit'): string {
  const line = name.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
  return [...line].slice(0, MAX_NAME_LENGTH).join('') || ifBlank;
}

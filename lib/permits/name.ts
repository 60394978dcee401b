/** For a permit or an account. */
export const MAX_NAME_LENGTH = 100;

/** A file name for a permit, with nothing in it that a file system or a shell would act on. */
export function permitFileName(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${['permit', ...words].join('-').slice(0, 60)}.json`;
}

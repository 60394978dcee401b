// What the browser's address says: which page is on show, and whether an invitation's link opened it.

/** The pages other than the game, by the names of their files. The extension has the same. */
const FULL_PAGES = ['games', 'permits', 'options'] as const;

export type PageName = 'popup' | (typeof FULL_PAGES)[number];

/** The page that a URL shows. Some hosts drop `.html` from a file's name. */
export function pageAt({ pathname }: Pick<URL, 'pathname'>): PageName {
  const file = pathname.slice(pathname.lastIndexOf('/') + 1).replace(/\.html$/, '');
  return FULL_PAGES.find((name) => name === file) ?? 'popup';
}

/** The fragment of the link that opened the game, or an empty string if there is none. */
export const linkFragment = (): string => (pageAt(location) === 'popup' ? location.hash : '');

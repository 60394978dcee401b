// This file is part of the build, and not of the popup. Every file that a page asks for delays its first paint, so
// these plugins leave the popup one small script to wait for.

import type { WxtViteConfig } from 'wxt';

type Plugin = NonNullable<WxtViteConfig['plugins']>[number];

/** Marks a module as the copy that belongs to the popup's first script. */
const COPY_SUFFIX = '?first-paint';

const ENTRY = '/entrypoints/popup/main.ts';
const PAGE = '/entrypoints/popup/index.html';

/** WXT adds this module to every page, to start its run-time plugins. We have none, and it would be one more file to fetch. */
const WXT_PLUGINS = 'virtual:wxt-html-plugins';
const EMPTY = '\0first-paint-empty';

/**
 * Gives `main.ts` its own copy of each module that it imports statically, which would otherwise be split off into chunks
 * that the pages share. The rest of the popup does not see those copies, so such modules must not hold state that it needs.
 */
const oneScript: Plugin = {
  name: 'popup-first-script',
  apply: 'build',
  enforce: 'pre',
  async resolveId(source, importer, { kind }) {
    if (source === WXT_PLUGINS && importer?.endsWith(PAGE)) return EMPTY;
    const isInFirstScript = importer?.endsWith(ENTRY) || importer?.endsWith(COPY_SUFFIX);
    if (!isInFirstScript || kind !== 'import-statement') return null;
    const resolved = await this.resolve(source, importer?.replace(COPY_SUFFIX, ''));
    return resolved && /\.(ts|mjs)$/.test(resolved.id) ? { ...resolved, id: resolved.id + COPY_SUFFIX } : resolved;
  },
  load: (id) => (id === EMPTY ? '' : null),
};

/** Puts the style sheet into the popup's HTML. */
const inlineStyles: Plugin = {
  name: 'popup-inline-styles',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    handler(html, { filename, bundle }) {
      if (!filename.endsWith(PAGE)) return html;
      return html.replace(/<link rel="stylesheet"[^>]* href="\/([^"]+)">/g, (_, path: string) => {
        const sheet = bundle?.[path];
        if (sheet?.type !== 'asset') throw new Error(`The popup's style sheet, ${path}, is not in the build.`);
        return `<style>${Buffer.from(sheet.source).toString()}</style>`;
      });
    },
  },
};

/** The Vite plugins that make the popup's first paint quick. */
export const firstPaintPlugins: Plugin[] = [oneScript, inlineStyles];

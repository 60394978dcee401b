// The site's files that are not bundled from sources: its HTML, with the content security policy, and its manifest.

const THEME_COLOURS = { light: '#faf9ff', dark: '#14122a' };

/**
 * Allows the site's own files, and requests to the deployment's origins. The workers are started through blobs so that
 * this policy binds them too: see `lib/base/assets.ts`.
 */
function policyFor(origins: readonly string[]): string {
  return [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "worker-src 'self' blob:",
    "style-src 'self'",
    "img-src 'self'",
    "manifest-src 'self'",
    ["connect-src 'self'", ...origins].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** The popup's empty frame, in which the first script paints the board. */
const GAME_FRAME = `
      <div class="window">
        <div class="popup">
          <header><h1 class="brand"><span><b>FHE</b>ordle</span></h1></header>
          <div class="modes"></div>
          <main class="play"><div class="status-line">Loading…</div></main>
        </div>
      </div>
    `;

interface PageSettings {
  /** The name of the folder that holds the build's files. */
  assets: string;
  origins: readonly string[];
  isGame: boolean;
}

/**
 * A page of the site. Every address in it is relative, so that the site works under any path. The browser
 * connects to the services while it loads the scripts, which saves two round trips to each.
 */
export function pageHtml({ assets, origins, isGame }: PageSettings): string {
  return `<!doctype html>
<html lang="en" data-in-tab>
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policyFor(origins)}" />
    <meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content" />
    <meta name="theme-color" media="(prefers-color-scheme: light)" content="${THEME_COLOURS.light}" />
    <meta name="theme-color" media="(prefers-color-scheme: dark)" content="${THEME_COLOURS.dark}" />
    <meta name="description" content="Find the five-letter word in six guesses. There is nothing to install." />
    <title>FHEordle</title>
    <link rel="icon" href="${assets}/icon/icon.svg" />
    <link rel="apple-touch-icon" href="icon-192.png" />
    <link rel="manifest" href="manifest.json" />
    ${origins.map((origin) => `<link rel="preconnect" href="${origin}" crossorigin />`).join('\n    ')}
    <link rel="stylesheet" href="${assets}/app.css" />
    <script type="module" src="${assets}/main.js"></script>
  </head>
  <body>
    <noscript>FHEordle needs JavaScript. Turn it on for this site, and reload.</noscript>
    <div id="root">${isGame ? GAME_FRAME : ''}</div>
  </body>
</html>
`;
}

export const ICON_SIZES = [192, 512];

/** The manifest by which a phone adds the site to its home screen. */
export const MANIFEST = {
  name: 'FHEordle',
  short_name: 'FHEordle',
  start_url: './',
  scope: './',
  display: 'standalone',
  background_color: THEME_COLOURS.dark,
  theme_color: THEME_COLOURS.dark,
  icons: ICON_SIZES.map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
};

// The extension has its workers, wasm and icons at its root. The web page has them in a folder that is named after its
// build, under whatever path the site is served from.

/** On the web, the first script sets `assetFolder` to that folder's URL, and {@link startWorker} passes it on. */
const globals = globalThis as { assetFolder?: string };

const bootstrapUrls = new Map<string, string>();

/** Whether the build's files come over the network, as the web page's do. */
export const areAssetsRemote = (): boolean => globals.assetFolder !== undefined;

/** The URL of one of the build's files, such as `tfhe/tfhe.js`. */
export const assetUrl = (name: string): string =>
  new URL(name, globals.assetFolder ?? new URL('/', location.href)).href;

/**
 * Starts one of the build's workers. On the web it is started through a blob, because only then does it inherit the
 * page's content security policy. Otherwise it would get the policy in its own headers, and a host may send none.
 */
export function startWorker(name: string): Worker {
  if (!globals.assetFolder) return new Worker(assetUrl(name));
  const source = `self.assetFolder = ${JSON.stringify(globals.assetFolder)}; importScripts(${JSON.stringify(assetUrl(name))});`;
  const url = bootstrapUrls.get(name) ?? URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  bootstrapUrls.set(name, url);
  return new Worker(url, { name });
}

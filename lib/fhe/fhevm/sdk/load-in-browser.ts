// In a browser, `#fhevm-sdk` resolves to this module.

import { assetUrl } from '../../../base/assets';
import { ExplainedError } from '../../../base/errors';
import { t } from '../../../base/translate';
import { SDK_SCRIPT } from '../../lazy-script';
import { MAX_THREADS } from '../../prover/protocol';
import { hasThreads } from '../../prover/threads';
import type * as Sdk from './exports';

/** Loading {@link SDK_SCRIPT} sets `zamaSdk`. */
const globals = globalThis as { zamaSdk?: typeof Sdk; importScripts?(url: string): void };

/** Loads and configures Zama's SDK, the first time that it is called. */
export async function loadSdk(): Promise<typeof Sdk> {
  if (typeof WebAssembly === 'undefined')
    throw new ExplainedError(
      t(
        'This network needs WebAssembly, which this browser lacks. Turn off any lockdown mode, or use another browser.',
      ),
    );
  const url = assetUrl(SDK_SCRIPT);
  // Chrome's service worker has no `import()`, and Firefox's background page no `importScripts`.
  if (!globals.zamaSdk) await (globals.importScripts ? globals.importScripts(url) : import(/* @vite-ignore */ url));
  const sdk = globals.zamaSdk as typeof Sdk;
  if (!sdk.hasFhevmRuntimeConfig())
    sdk.setFhevmRuntimeConfig({
      locateFile: (file) => new URL(assetUrl(`fhevm/${file}`)),
      singleThread: !hasThreads(),
      numberOfThreads: Math.min(navigator.hardwareConcurrency, MAX_THREADS),
    });
  return sdk;
}

/** A browser always uses the relayer URL that the deployment names. */
export const relayerUrl = (named: string): string => named;

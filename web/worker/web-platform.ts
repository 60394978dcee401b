import { onChange } from '../../lib/background/on-change';
import type { Platform } from '../../lib/background/platform';
import { type PublishedView, VIEW_KEY } from '../../lib/background/view/view';
import { ExplainedError } from '../../lib/base/errors';
import { t } from '../../lib/base/translate';
import type { StorageArea } from '../../lib/vault/area';
import { memoryArea } from '../../lib/vault/memory-area';

const MINUTE_MS = 60_000;

interface Settings extends Pick<Platform, 'local' | 'devnetUrl' | 'builtIn' | 'proverRunner'> {
  /** The last view of the run before this one. */
  lastView: PublishedView | undefined;
  onView(published: PublishedView): void;
  onResume(): void;
}

export interface WebPlatform extends Platform {
  /** Whether the countdown to locking has run out. It goes by the clock, since a frozen tab's timers stand still. */
  isLockDue(): boolean;
}

/** Stands in for `storage.session`. It holds the vault's key, so it lives only in this worker's memory. */
function createSession({ lastView, onView }: Settings): StorageArea {
  const area = memoryArea();
  void area.set({ [VIEW_KEY]: lastView });
  return {
    ...area,
    async set(changed) {
      await area.set(changed);
      if (VIEW_KEY in changed) onView(changed[VIEW_KEY] as PublishedView);
    },
  };
}

/** The {@link Platform} of the web page's worker. */
export function createWebPlatform(settings: Settings): WebPlatform {
  const { local, devnetUrl, builtIn, proverRunner, onResume } = settings;
  let lockAt = Number.POSITIVE_INFINITY;
  let resuming: ReturnType<typeof setInterval> | undefined;
  return {
    isWebPage: true,
    local,
    session: createSession(settings),
    devnetUrl,
    builtIn,
    awaitAccess: async () => true,
    proverRunner,
    metaMaskId: '',
    openWalletPort() {
      throw new ExplainedError(t('MetaMask works only with the extension. Choose a play account under Settings.'));
    },
    lockAfter(minutes) {
      lockAt = minutes > 0 ? Date.now() + minutes * MINUTE_MS : Number.POSITIVE_INFINITY;
    },
    isLockDue: () => Date.now() >= lockAt,
    // A page has no toolbar button, and its worker is not stopped for being idle.
    showBadge: () => undefined,
    keepAwake: () => undefined,
    resumeEvery: onChange((minutes) => {
      clearInterval(resuming);
      if (minutes > 0) resuming = setInterval(onResume, minutes * MINUTE_MS);
    }),
  };
}

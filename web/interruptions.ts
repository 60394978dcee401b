// The messages that stand in for a page that cannot run.

import { interruptPage } from '../components/common/page/failure';
import { t } from '../lib/base/translate';

const RELOAD = { label: t('Reload'), run: () => location.reload() };

export function showFramed(): void {
  interruptPage({
    title: t('FHEordle does not run inside another site'),
    advice: t('That site could trick you into pressing its buttons. Open the game in a tab of its own.'),
    action: { label: t('Open in a tab'), run: () => void open(location.href, '_blank', 'noopener') },
  });
}

export function showUnsupported(): void {
  interruptPage({
    title: t('This browser cannot run FHEordle'),
    advice: isSecureContext
      ? t('The game needs workers and Web Locks. Update the browser, turn off any lockdown mode, or use another.')
      : t('The game needs a secure connection. Open this page with https://.'),
  });
}

export function showStorageRefused(): void {
  interruptPage({
    title: t('This browser refuses to store your game'),
    advice: t(
      "FHEordle keeps your account and your guesses in the site's storage. Allow site data for this site, or open the link in another browser.",
    ),
    action: RELOAD,
  });
}

export function showStorageFull(): void {
  interruptPage({
    title: t("This browser's storage is full"),
    advice: t(
      "Free some space on the device, and reload. Do not clear this site's data, since your games and accounts are in it.",
    ),
    action: RELOAD,
  });
}

export function showStorageLost(): void {
  interruptPage({
    title: t('The browser has lost touch with its storage'),
    advice: t(
      "Your games and accounts are still saved. Reload the page. If this comes back, restart the browser, and do not clear this site's data.",
    ),
    action: RELOAD,
  });
}

export function showSiteUpdated(): void {
  interruptPage({
    title: t('This site has been updated'),
    advice: t('Your games and accounts are still saved. Reload the page to go on.'),
    action: RELOAD,
  });
}

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { projectPath } from '../../../lib/base/commands/project';

/** Builds the test wallet as an extension and installs it. In Firefox it has MetaMask's own id. */
export function installTestWallet(browser, name = 'chrome') {
  const folder = projectPath('.cache', `test-wallet-${name}`);
  buildSync({ entryPoints: [projectPath('test/support/test-wallet/background.ts')], bundle: true, outdir: folder });
  const manifest = {
    manifest_version: 3,
    name: 'Test wallet',
    version: '1',
    host_permissions: ['http://127.0.0.1/*'],
    content_security_policy: { extension_pages: "script-src 'self'" },
    ...(name === 'firefox'
      ? {
          background: { scripts: ['background.js'] },
          browser_specific_settings: { gecko: { id: 'webextension@metamask.io' } },
        }
      : { background: { service_worker: 'background.js' } }),
  };
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  return browser.installExtension(folder);
}

import { build } from 'wxt';
import { projectPath } from '../../lib/base/commands/project';
import { PLACEHOLDERS, PREBUILT_FOLDER } from '../launch/prebuilt-extension';

/** Builds the extension that the package carries, for both browsers, with placeholders for what its user chooses. */
export async function prebuildExtension(): Promise<void> {
  // A test runner sets NODE_ENV, which would make this a development build of React.
  process.env.NODE_ENV = 'production';
  // The package's extension opens on the devnet, whatever the packer last built.
  delete process.env.BUILT_IN_NETWORK_FILE;
  const define = Object.fromEntries(Object.entries(PLACEHOLDERS).map(([name, text]) => [name, JSON.stringify(text)]));
  // npm prints the package's name, or its JSON, on the standard output, so WXT may print only its errors.
  const ignore = (): void => undefined;
  const { error } = console;
  const logger = {
    level: 0,
    debug: ignore,
    log: ignore,
    info: ignore,
    success: ignore,
    warn: error,
    error,
    fatal: error,
  };
  for (const browser of ['chrome', 'firefox'])
    await build({ root: projectPath(), outDir: PREBUILT_FOLDER, browser, logger, vite: () => ({ define }) });
}

import { spawnSync } from 'node:child_process';
import { readCommandLine } from '../lib/base/commands/command-line';
import { projectPath } from '../lib/base/commands/project';
import { BUILD_VARIABLES } from './help/shared';

readCommandLine({
  usage: 'npm run build --',
  summary: 'Builds the extension into .output/chrome-mv3 and .output/firefox-mv3.',
  flags: {},
  variables: BUILD_VARIABLES,
  // WXT reads `.env` by itself, as it does for `npm run build:firefox`.
  ignoresEnvFile: true,
});

for (const browser of ['chrome', 'firefox']) {
  const args = [projectPath('node_modules/wxt/bin/wxt.mjs'), 'build', '--browser', browser];
  const { status, error } = spawnSync(process.execPath, args, { cwd: projectPath(), stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

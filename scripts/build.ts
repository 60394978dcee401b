import { spawnSync } from 'node:child_process';
import { projectPath } from '../lib/base/commands/project';

/** Builds the extension for both browsers. */
export async function run(): Promise<void> {
  for (const browser of ['chrome', 'firefox']) {
    const args = [projectPath('node_modules/wxt/bin/wxt.mjs'), 'build', '--browser', browser];
    const { status, error } = spawnSync(process.execPath, args, { cwd: projectPath(), stdio: 'inherit' });
    if (error) throw error;
    if (status !== 0) process.exit(status ?? 1);
  }
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { ShowProgress } from '../../lib/base/commands/progress';
import { projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';

const INSTALL_RUST =
  'Computing on ciphertexts needs Rust 1.91.1 or later and a C compiler. Install Rust from https://rustup.rs, or start without --fhe.';

interface BuildOptions {
  show: ShowProgress;
  signal?: AbortSignal;
  /** Builds this program of `devnet/engine/examples`, and not the engine. */
  example?: string;
}

/** Builds the engine, unless the last build is current, and returns the program's path. */
export async function buildEngine({ show, signal, example }: BuildOptions): Promise<string> {
  const target = example ? ['--example', example] : [];
  // A terminal that was open while rustup ran does not have its folder on the path.
  const rustup = join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'bin');
  const cargo = spawn(
    'cargo',
    ['build', '--release', '--locked', '--message-format=json-render-diagnostics', ...target],
    {
      cwd: projectPath('devnet/engine'),
      env: { ...process.env, PATH: `${process.env.PATH}${delimiter}${rustup}` },
      signal,
    },
  );

  let program = '';
  let crates = 0;
  const diagnostics: string[] = [];
  createInterface(cargo.stdout).on('line', (line) => {
    if (line.startsWith('{')) program = JSON.parse(line).executable || program;
  });
  createInterface(cargo.stderr).on('line', (line) => {
    diagnostics.push(line);
    const crate = /^\s*Compiling (\S+)/.exec(line)?.[1];
    if (crate) show(`crate ${++crates}, ${crate}. The first time takes some minutes`);
  });
  try {
    const [code] = await once(cargo, 'close');
    if (code !== 0)
      throw new ExplainedError(`The engine did not build.\n${diagnostics.slice(-20).join('\n')}\n${INSTALL_RUST}`);
    return program;
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).code === 'ENOENT' ? new ExplainedError(INSTALL_RUST, { cause }) : cause;
  }
}

import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import which from 'which';
import type { ShowProgress } from '../../lib/base/commands/progress';
import { cachePath, IS_CHECKOUT, projectPath } from '../../lib/base/commands/project';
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
  const PATH = `${process.env.PATH}${delimiter}${rustup}`;
  if (!which.sync('cargo', { path: PATH, nothrow: true })) throw new ExplainedError(INSTALL_RUST);
  // Cargo would build beside the sources, where a package must not write.
  const CARGO_TARGET_DIR = process.env.CARGO_TARGET_DIR ?? (IS_CHECKOUT ? undefined : cachePath('engine'));
  const cargo = execa(
    'cargo',
    ['build', '--release', '--locked', '--message-format=json-render-diagnostics', ...target],
    {
      cwd: projectPath('devnet/engine'),
      env: { PATH, CARGO_TARGET_DIR },
      lines: true,
      reject: false,
      cancelSignal: signal,
    },
  );

  let crates = 0;
  for await (const line of cargo.iterable({ from: 'stderr' })) {
    const crate = /^\s*Compiling (\S+)/.exec(line)?.[1];
    if (crate) show(`crate ${++crates}, ${crate}. The first time takes some minutes`);
  }
  const { failed, stdout, stderr } = await cargo;
  signal?.throwIfAborted();
  if (failed) throw new ExplainedError(`The engine did not build.\n${stderr.slice(-20).join('\n')}\n${INSTALL_RUST}`);
  const messages = stdout.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
  return messages.findLast(({ executable }) => executable).executable;
}

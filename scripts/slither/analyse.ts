import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { z } from 'zod';
import { computeOnce } from '../../devnet/storage/compute-once';
import { cachePath, projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { DEPLOYED_CONTRACTS } from '../../lib/chain/contracts/blueprint';
import { type SolcInput, solcInputOf } from '../../lib/deploy/solc-input';
import type { HostName } from '../../lib/fhe/host-name';

const SLITHER_VERSION = '0.11.6';

/** One thing that Slither has found. */
export interface Finding {
  detector: string;
  /** The contract, and the function or variable if the finding is about one, such as `Boards.guessWord`. */
  place: string;
  description: string;
}

/** A contract, a function, a variable or a statement, with what holds it. */
interface Element {
  type: string;
  name: string;
  type_specific_fields?: { parent?: Element };
}

const elementSchema: z.ZodType<Element> = z.object({
  type: z.string(),
  name: z.string(),
  type_specific_fields: z.object({ parent: z.lazy(() => elementSchema).optional() }).optional(),
});

const reportSchema = z.object({
  success: z.literal(true),
  results: z.object({
    detectors: z
      .array(z.object({ check: z.string(), description: z.string(), elements: z.array(elementSchema) }))
      .default([]),
  }),
});

function placeOf(element: Element | undefined): string[] {
  if (!element) return [];
  const outer = placeOf(element.type_specific_fields?.parent);
  return element.type === 'node' ? outer : [...outer, element.name];
}

/** Installs Slither into a Python environment of its own, unless that has been done, and returns the program's path. */
async function installSlither(): Promise<string> {
  const folder = cachePath(`slither-${SLITHER_VERSION}`);
  const program = join(folder, 'bin', 'slither');
  // An environment stops working if the Python that made it is gone, so the program is tried and not just looked for.
  if (!(await execa(program, ['--version'], { reject: false })).failed) return program;
  console.log(`Installing Slither ${SLITHER_VERSION}`);
  try {
    await execa('python3', ['-m', 'venv', '--clear', folder]);
    await execa(join(folder, 'bin', 'pip'), ['install', '--quiet', `slither-analyzer==${SLITHER_VERSION}`]);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new ExplainedError(`Slither did not install. It needs Python 3.10 or later, and PyPI.\n${reason}`, { cause });
  }
  return program;
}

/** Runs Slither on the compiler's input, and returns its report as JSON. */
async function runSlither(input: SolcInput, host: HostName): Promise<string> {
  const slither = await installSlither();
  const folder = await mkdtemp(join(tmpdir(), 'fheordle-slither-'));
  const inputFile = join(folder, 'input.json');
  const reportFile = join(folder, 'report.json');
  try {
    // Slither asks for the outputs that it needs if none are named. It reads the syntax tree, so nothing is optimised.
    await writeFile(
      inputFile,
      JSON.stringify({ ...input, settings: { ...input.settings, optimizer: undefined, outputSelection: undefined } }),
    );
    const flags = {
      '--compile-force-framework': 'solc-json',
      '--solc': projectPath('scripts/slither/solc.mjs'),
      '--filter-paths': 'node_modules',
      '--json': reportFile,
    };
    const args = [inputFile, '--fail-none', '--solc-disable-warnings', ...Object.entries(flags).flat()];
    const { stderr } = await execa(slither, args, { cwd: projectPath(), maxBuffer: 2 ** 28, reject: false });
    const report = existsSync(reportFile)
      ? reportSchema.safeParse(JSON.parse(readFileSync(reportFile, 'utf8')))
      : undefined;
    if (!report?.data) throw new ExplainedError(`Slither could not analyse the contracts of ${host}.\n${stderr}`);
    return JSON.stringify(report.data);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * Runs every detector on the contracts that can be deployed on a host. Findings in other people's packages are left out.
 * The report is kept, and serves again until a source, the compiler or this file changes.
 */
export async function analyse(host: HostName): Promise<Finding[]> {
  const input = solcInputOf(DEPLOYED_CONTRACTS, host);
  const tools = ['scripts/slither/analyse.ts', 'scripts/slither/solc.mjs', 'node_modules/solc/package.json'].map(
    (path) => readFileSync(projectPath(path), 'utf8'),
  );
  const report = reportSchema.parse(JSON.parse(await computeOnce([tools, input], () => runSlither(input, host))));
  return report.results.detectors.map(({ check, description, elements }) => ({
    detector: check,
    place: placeOf(elements[0]).slice(0, 2).join('.'),
    description,
  }));
}

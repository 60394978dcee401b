import assert from 'node:assert';
import { createRequire } from 'node:module';
import { execa } from 'execa';
import { zip } from 'wxt';
import { z } from 'zod';
import { projectPath } from '../lib/base/commands/project';
import { writeWhole } from '../lib/base/commands/write-whole';
import { ExplainedError } from '../lib/base/errors';
import { DEVNET_RPC_PORT } from '../lib/chain/local-devnet/constants';
import { configuredPort } from '../lib/chain/local-devnet/ports';
import { DEVNET_ID } from '../lib/networks/records';
import { checkBeforeShipping, outputNameOf } from './check-before-shipping';
import { findDeployment } from './deploy/files';

const messagesSchema = z.array(z.object({ code: z.string(), message: z.string(), file: z.string().nullish() }));
const lintSchema = z.object({ errors: messagesSchema, warnings: messagesSchema });

/** Runs the check that addons.mozilla.org makes of an upload. */
async function lint(file: string): Promise<z.infer<typeof lintSchema>> {
  const program = createRequire(import.meta.url).resolve('addons-linter/bin/addons-linter');
  // The linter exits with 1 when it finds an error, but still prints its report.
  const { stdout } = await execa(process.execPath, [program, '--output=json', file], { reject: false });
  return lintSchema.parse(JSON.parse(stdout));
}

/** Checks a network, and writes it where the build and Mozilla's reviewers will find it. Returns the packages' folder. */
async function prepareBuiltInNetwork(network: string, signal: AbortSignal): Promise<string> {
  if (network === DEVNET_ID) throw new ExplainedError('Leave --network out for packages that open on the devnet.');
  const builtIn = await checkBeforeShipping(await findDeployment(network), signal);
  const name = outputNameOf(network);
  const file = `deployments/${name}.packaged.json`;
  writeWhole(projectPath(file), `${JSON.stringify(builtIn, null, 2)}\n`, 0o644);
  process.env.BUILT_IN_NETWORK_FILE = file;
  console.log(`To rebuild from the sources, set BUILT_IN_NETWORK_FILE=${file}`);
  return `.output/${name}`;
}

/** Writes the stores' packages, and has Mozilla's linter check one. */
export async function run({ network }: { network?: string }, signal: AbortSignal): Promise<void> {
  const outDir = network === undefined ? undefined : await prepareBuiltInNetwork(network, signal);
  // A test runner sets NODE_ENV, which would make this a development build of React.
  process.env.NODE_ENV = 'production';
  // WXT reads `.env` by itself, and would take the port from there if it were not given one.
  process.env.DEVNET_RPC_PORT = String(configuredPort());
  const files = [
    ...(await zip({ root: projectPath(), outDir, browser: 'chrome' })),
    ...(await zip({ root: projectPath(), outDir, browser: 'firefox' })),
  ];
  const firefoxZip = files.find((file) => file.endsWith('-firefox.zip'));
  assert(firefoxZip, 'WXT wrote no package for Firefox.');
  const { errors, warnings } = await lint(firefoxZip);
  for (const { code, file, message } of [...errors, ...warnings]) console.log(`  ${code} in ${file}: ${message}`);
  console.log(`addons-linter: ${errors.length} errors, ${warnings.length} warnings`);
  if (errors.length > 0) throw new ExplainedError('Mozilla would refuse this package. Fix the errors above.');
  for (const file of files) console.log(`Wrote ${file}`);
  if (!outDir && configuredPort() !== DEVNET_RPC_PORT)
    console.log('DEVNET_RPC_PORT is built into these. For a store, unset it and zip again.');
}

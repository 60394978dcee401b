import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { zip } from 'wxt';
import { z } from 'zod';
import { projectPath } from '../devnet/project';
import { runCommand } from '../lib/base/command';
import { ExplainedError } from '../lib/base/errors';
import { DEVNET_RPC_PORT } from '../lib/chain/devnet';
import { configuredPort } from '../lib/chain/devnet-port';

const messagesSchema = z.array(z.object({ code: z.string(), message: z.string(), file: z.string().nullish() }));
const lintSchema = z.object({ errors: messagesSchema, warnings: messagesSchema });

/** Runs the check that addons.mozilla.org makes of an upload. */
async function lint(file: string): Promise<z.infer<typeof lintSchema>> {
  const program = createRequire(import.meta.url).resolve('addons-linter/bin/addons-linter');
  // It exits with 1 when it finds an error, and has printed its report all the same.
  const { stdout } = await promisify(execFile)(process.execPath, [program, '--output=json', file]).catch(
    (failure) => failure,
  );
  return lintSchema.parse(JSON.parse(stdout));
}

await runCommand([], async () => {
  // A test runner sets it, which would make this a development build of React.
  process.env.NODE_ENV = 'production';
  const files = [
    ...(await zip({ root: projectPath(), browser: 'chrome' })),
    ...(await zip({ root: projectPath(), browser: 'firefox' })),
  ];
  const { errors, warnings } = await lint(files.find((file) => file.endsWith('-firefox.zip')) ?? '');
  for (const { code, file, message } of [...errors, ...warnings]) console.log(`  ${code} in ${file}: ${message}`);
  console.log(`addons-linter: ${errors.length} errors, ${warnings.length} warnings`);
  if (errors.length > 0) throw new ExplainedError('Mozilla would refuse this package. Fix the errors above.');
  for (const file of files) console.log(`Wrote ${file}`);
  if (configuredPort() !== DEVNET_RPC_PORT)
    console.log('DEVNET_RPC_PORT is built into these. For a store, unset it and zip again.');
});

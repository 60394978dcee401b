import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Command } from '../lib/base/commands/help';
import { projectPath } from '../lib/base/commands/project';
import { runCommand } from '../lib/base/commands/run-command';
import { DEVNET_ID } from '../lib/networks/records';
import { FHEVM_VARIABLES } from '../relayer/help';
import { buildSite } from '../web/build/build-site';
import { checkBeforeShipping, outputNameOf } from './check-before-shipping';
import { findDeployment } from './deploy/files';
import { NETWORK_FLAG, NETWORK_VARIABLES } from './help/shared';

const COMMAND = {
  usage: 'npm run build:web --',
  summary:
    'Checks a deployment, and writes the static site that plays on it to .output/NAME/web. Any host can serve that folder, under any path.',
  flags: { network: NETWORK_FLAG },
  variables: { ...NETWORK_VARIABLES, ...FHEVM_VARIABLES },
} satisfies Command;

await runCommand(COMMAND, async ({ network = DEVNET_ID }, signal) => {
  const deployment = await findDeployment(network);
  const { site, tier } = deployment;
  // A page for the devnet asks it for its contracts each time, and so outlasts a reset.
  const builtIn = tier ? null : await checkBeforeShipping(deployment, signal, site);
  const files = await buildSite(deployment, builtIn);

  const folder = projectPath('.output', outputNameOf(network), 'web');
  await rm(folder, { recursive: true, force: true });
  for (const [name, contents] of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), contents);
  }
  console.log(`Wrote ${folder}`);
  if (site) console.log(`Serve it at ${site}`);
  else if (tier) console.log('The devnet refuses every web page. Start it with DEVNET_SITE_URL, or with --web.');
  else
    console.log(
      'The deployment names no site, so invitations will hold no link. Add "site" to its file, and build again.',
    );
});

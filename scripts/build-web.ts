import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { workPath } from '../lib/base/commands/project';
import { DEVNET_ID } from '../lib/networks/records';
import { buildSite } from '../web/build/build-site';
import { checkBeforeShipping, outputNameOf } from './check-before-shipping';
import { findDeployment } from './deploy/files';

/** Writes the static site for a deployment. */
export async function run({ network = DEVNET_ID }: { network?: string }, signal: AbortSignal): Promise<void> {
  const deployment = await findDeployment(network);
  const { site, tier } = deployment;
  // A page for the devnet asks it for its contracts each time, and so outlasts a reset.
  const builtIn = tier ? null : await checkBeforeShipping(deployment, signal, site);
  const files = await buildSite(deployment, builtIn);

  const folder = workPath('.output', outputNameOf(network), 'web');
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
}

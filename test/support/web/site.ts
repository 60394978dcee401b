import { openPlainHost } from '../../../scripts/bench/support/plain-host';
import { buildSite } from '../../../web/build/build-site';
import { accessibilityFaults } from '../browser/checks';
import { startFaultProxy } from '../fault-proxy';
import { startFheChain } from '../fhe-chain';
import { startMixedEvaluator } from '../native-verifier';

/**
 * Starts a sponsored network that stands for a public one, behind the fault proxy. Its site is built as an operator's
 * is, and lies on a host that sets no headers.
 */
export async function startPublicSite() {
  const host = await openPlainHost();
  const evaluator = await startMixedEvaluator();
  const fhe = await startFheChain({ evaluator, sponsor: true, host: 'cofhe-v2', site: host.url });
  const proxy = await startFaultProxy(fhe.deployment);
  const deployment = { ...proxy.deploymentFor('friend'), name: 'Testnet', tier: null };
  const files = await buildSite(deployment, { deployment });
  host.serve(files);
  return { host, fhe, proxy, deployment, files, stop: () => Promise.all([host.close(), proxy.close(), fhe.stop()]) };
}

/** Returns the link in an invitation. */
export const linkIn = (invitation) => /^http\S+$/m.exec(invitation)[0];

/** Returns what is wrong with a page on a phone's screen: scrolling sideways, and what axe-core finds in either theme. */
export async function phoneFaults(page) {
  const scrollers = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('main, .dialog, .dialog-backdrop')]
      .filter((element) => element.scrollWidth > Math.min(element.clientWidth, screen.width))
      .map((element) => `${element.className || element.localName} scrolls sideways`),
  );
  return [...scrollers, ...(await accessibilityFaults(page))];
}

import { buildExtension } from '../../launch/build-extension';
import { RATIOS } from '../ratios';
import { timePlainEncryption } from '../support/plain-sdk';
import { atMostTimes, type Baseline, type Measure, median } from '../support/report';
import { compareGuesses } from './guesses';
import { LOOPBACK, type Speed } from './link';
import { measureOtherBrowsers, measurePageMemory } from './memory';
import { type Site, withSite } from './site';
import { type Visit, visitSite } from './visit';

/** The hosts that public chains run, with the most that a first visit may download on each, in kB. */
const DOWNLOAD_LIMITS = [
  ['cofhe-v2', 900],
  ['fhevm', 1500],
] as const;

const SLOW_LINK: Speed = { bitsPerSecond: 5_000_000, roundTripMs: 100 };

interface Figures {
  onLoopback: Visit[];
  onSlowLink: Visit;
  /** The measures that need no baseline from outside this site. */
  others: Measure[];
}

async function collectFigures(site: Site, isWhole: boolean): Promise<Figures> {
  console.error(`Following a link in new profiles, on ${site.host}.`);
  const others: Measure[] = [];
  const onLoopback = [
    await visitSite(site, LOOPBACK, async (page) => others.push(await measurePageMemory(page))),
    await visitSite(site, LOOPBACK),
    await visitSite(
      site,
      LOOPBACK,
      async (page) => isWhole && others.push(await compareGuesses(page, site.invitation)),
    ),
  ];
  if (isWhole) others.push(...(await measureOtherBrowsers(site.url)));
  return { onLoopback, onSlowLink: await visitSite(site, SLOW_LINK), others };
}

function measuresOf({ onLoopback, onSlowLink, others }: Figures, downloadLimit: number, proof: Baseline): Measure[] {
  const most = (figure: keyof Visit): number => Math.max(...[...onLoopback, onSlowLink].map((visit) => visit[figure]));
  return [
    { name: "taps from a Challenge's link to its board", value: most('taps'), unit: '', limit: 1 },
    {
      name: 'gzipped script before the board paints',
      value: most('scriptBytesBeforePaint') / 1000,
      unit: 'kB',
      limit: 150,
    },
    {
      name: 'link to a first scored guess, median of three',
      value: median(onLoopback.map(({ milliseconds }) => milliseconds)),
      unit: 'ms',
      ...atMostTimes(RATIOS.firstVisit, proof),
    },
    { name: 'the same at 5 Mbit/s, with a round trip of 100 ms', value: onSlowLink.milliseconds, unit: 'ms' },
    { name: 'all that the visit downloads, gzipped', value: most('bytes') / 1000, unit: 'kB', limit: downloadLimit },
    { name: 'its requests over that link, with preflights', value: onSlowLink.requests, unit: '' },
    ...others,
  ];
}

/** Measures a first visit to the web page of a sponsored network, on each host that public chains run. */
export async function measureWeb(isQuick: boolean, signal: AbortSignal): Promise<Measure[]> {
  if (!isQuick) await buildExtension('chrome', signal);
  console.error('Timing one plain SDK proof.');
  const proof = { name: 'one plain SDK proof', value: await timePlainEncryption() };
  const measures: Measure[] = [];
  for (const [host, downloadLimit] of DOWNLOAD_LIMITS) {
    const figures = await withSite(host, signal, (site) => collectFigures(site, !isQuick && host === 'cofhe-v2'));
    for (const measure of measuresOf(figures, downloadLimit, proof))
      measures.push({ ...measure, name: `${host}: ${measure.name}` });
  }
  return measures;
}

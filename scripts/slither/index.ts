import { ExplainedError } from '../../lib/base/errors';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { analyse, type Finding } from './analyse';
import { applyWaivers } from './apply-waivers';
import waivers from './waivers.json';

/** Analyses each host's contracts, and throws for a finding that is not waived. */
export async function run(): Promise<void> {
  const findings: Finding[] = [];
  for (const host of HOST_NAMES) findings.push(...(await analyse(host)));

  const { unwaived, unused } = applyWaivers(findings, waivers);
  for (const { detector, place, description } of unwaived) console.log(`${detector} in ${place}:\n${description}`);
  for (const waiver of unused) console.log(`Slither no longer finds ${waiver}.`);
  if (unwaived.length + unused.length > 0)
    throw new ExplainedError('Mend each finding, or correct scripts/slither/waivers.json and give the reason there.');
  console.log(
    `Slither made ${findings.length} findings on ${HOST_NAMES.length} hosts, and each is waived with a reason.`,
  );
}

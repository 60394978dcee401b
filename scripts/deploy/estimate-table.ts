// A node can estimate the table's work only through a probe, since the table itself does not exist yet.

import { encodeDeployData } from 'viem';
import { LEAVES_PER_BUCKET, lanesOf, layoutOf } from '../../lib/chain/contracts/table-layout';
import { isRpcOutage } from '../../lib/chain/node/failures';
import { gasRulesOf } from '../../lib/chain/send/gas-rules';
import { readArtifact } from '../../lib/deploy/builds';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import { HOSTS } from '../../lib/fhe/hosts';
import { ANSWERS } from '../../lib/game/generated/answers';

const { formats, leaves } = layoutOf(ANSWERS);

/** A sample is these two buckets. As in the whole table, about every other bucket has a rotation to undo. */
const SAMPLE = { from: 1, to: 3 };

/** The whole table has this many times as many buckets as the sample. */
const SAMPLES = BigInt(formats.length / (SAMPLE.to - SAMPLE.from));

/** This is added to the gas for loading. It covers the node's imprecision, and what each further transaction costs. */
const LOADING_MARGIN_PERCENT = 5n;

/** This is added to the gas for a deck. It covers the top cards, which the sample lacks, and cold storage reads. */
const DEALING_MARGIN_PERCENT = 20n;

/** The gas for loading one leaf, and for making one deck. */
export interface TableGas {
  leaf: bigint;
  deck: bigint;
}

function estimateProbe({ reader, wallet, host }: Deployer, work: 'none' | 'load' | 'deal'): Promise<bigint> {
  const sampleFormats = formats.slice(SAMPLE.from, SAMPLE.to);
  const wordCount = sampleFormats.reduce((sum, { width }) => sum + LEAVES_PER_BUCKET * lanesOf(width), 0);
  const sample = work === 'none' ? [] : leaves.slice(SAMPLE.from * LEAVES_PER_BUCKET, SAMPLE.to * LEAVES_PER_BUCKET);
  const args = [wordCount, sampleFormats, sample, work === 'deal'];
  const data = encodeDeployData({ ...readArtifact('TableProbe', host), args });
  return reader.estimateGas({ account: wallet.account.address, data });
}

/** Has the node estimate the table's work. If it cannot, the FHE host's figures stand in. */
export async function estimateTableGas(deployer: Deployer): Promise<TableGas> {
  try {
    const [empty, loaded, dealt] = await Promise.all([
      estimateProbe(deployer, 'none'),
      estimateProbe(deployer, 'load'),
      estimateProbe(deployer, 'deal'),
    ]);
    return {
      leaf: (SAMPLES * (loaded - empty) * (100n + LOADING_MARGIN_PERCENT)) / 100n / BigInt(leaves.length),
      deck: (SAMPLES * (dealt - loaded) * (100n + DEALING_MARGIN_PERCENT)) / 100n,
    };
  } catch (error) {
    if (isRpcOutage(error)) throw error;
    // The probe does not fit in this chain's transactions, or the FHE host does not admit it.
    const { leaf, deck } = HOSTS[deployer.host].gas[gasRulesOf(await deployer.reader.getBlock())];
    return { leaf: BigInt(leaf), deck: BigInt(deck) };
  }
}

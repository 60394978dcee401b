import type { Address } from 'viem';
import { CIRCUITS, type Circuits } from '../../../lib/chain/contracts/blueprint';
import {
  type FirstReleaseCode,
  firstReleaseCreation,
  firstReleaseLeaves,
} from '../../../lib/chain/contracts/legacy/first-release';
import type { Plan } from '../plan';

/** Plans a deployment of the first release's contracts and words. That release made its contracts by CREATE. */
export function planFirstRelease(
  code: FirstReleaseCode,
  relayer: Address,
  circuits: Circuits = CIRCUITS.leanest,
): Plan {
  return {
    leaves: firstReleaseLeaves(),
    creationOf: (part, made) => [firstReleaseCreation(code, part, circuits, { ...made, relayer }), undefined],
  };
}

import { t } from '../../base/translate';
import type { HostChecks } from '../check';
import { checkGaps, checkSdkFit, checkTaskManager } from './host-checks';
import { checkDecryption, checkKeys, checkVerifier } from './service-checks';
import type { CofheVersion, Proven } from './version';

const OTHER_HOST = t('This is not a version of CoFHE that FHEordle knows. Use another network.');
const SERVICE = t('Check its URL, or try again later.');

export function checks(version: CofheVersion): HostChecks {
  let proven: Proven | undefined;
  function keep(made: Proven): void {
    proven = made;
  }
  return {
    working: {
      taskManager: {
        title: t('TaskManager and its signers'),
        run: checkTaskManager,
        needs: ['rpc'],
        advice: OTHER_HOST,
      },
      keys: { title: t('Keys and CRS'), run: checkKeys, needs: [], advice: SERVICE },
      verifier: {
        title: t('Verifier'),
        run: (context) => checkVerifier(version, context, keep),
        needs: ['taskManager', 'keys'],
        advice: SERVICE,
      },
      decryption: {
        title: t('Decryption service'),
        run: (context) => checkDecryption(version, context),
        needs: ['contracts', 'taskManager'],
        advice: SERVICE,
      },
    },
    safety: {
      sdk: {
        title: t('Host and SDK'),
        run: (context) => checkSdkFit(version, context),
        needs: ['taskManager'],
        advice: OTHER_HOST,
      },
      gaps: {
        title: t('Known gaps in the host'),
        run: (context) => checkGaps(version, context, proven),
        needs: ['verifier', 'sdk'],
        advice: OTHER_HOST,
      },
    },
  };
}

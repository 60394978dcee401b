// The advice that several checks give when they throw.

import { t } from '../base/translate';

export const RPC_ADVICE = t('Check the RPC URL and your connection.');
export const REDEPLOY_ADVICE = t('Check the addresses in the deployment, or deploy again.');

import { t } from '../../../lib/base/translate';

/** What every header says of a network whose node FHEordle does not know, whatever that network calls itself. */
export const UNKNOWN_NODE = {
  label: t('Unknown node'),
  explanation: t('FHEordle does not know this node. The network is only as honest as whoever chose it.'),
};

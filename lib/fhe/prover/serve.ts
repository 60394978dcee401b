import { createDownload } from '../../base/download';
import type { Deployment } from '../../chain/deployment';
import type { EncryptionTools } from '../encryption';
import { encrypt } from './encryptors';
import { failureReport, type ProverMessage, type ProverReport, receiveOrder } from './protocol';

/** A download's progress is reported no more often than this, since each report redraws the pages. */
const REPORT_INTERVAL_MS = 500;

/**
 * Serves one order in a worker or a child process, and reports each step and then the outcome. Returns the function
 * that takes the runner's messages.
 */
export function serveOrder(
  toolsFor: (deployment: Deployment) => Omit<EncryptionTools, 'download' | 'onStep'>,
  report: (report: ProverReport) => void,
): (message: ProverMessage) => void {
  let bytes = 0;
  let reportedAt = Number.NEGATIVE_INFINITY;
  const download = createDownload((more) => {
    bytes += more;
    if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
    reportedAt = performance.now();
    report({ kind: 'download', bytes });
  });

  return receiveOrder(async ({ deployment, awaitJob }) => {
    function reportReady(): ReturnType<typeof awaitJob> {
      report({ kind: 'ready' });
      return awaitJob();
    }
    try {
      const inputs = await encrypt(
        { deployment, awaitJob: reportReady },
        { ...toolsFor(deployment), download, onStep: (step) => report({ kind: 'step', step }) },
      );
      report({ kind: 'done', inputs });
    } catch (error) {
      report(failureReport(error));
    }
  });
}

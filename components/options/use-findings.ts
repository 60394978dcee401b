import { useState } from 'react';
import type { Finding } from '../../lib/doctor/run-checks';
import { useView } from '../common/messaging/client';

/**
 * Returns what a request's checks of a network have found so far. The background takes the findings out of the view
 * just before it replies, so they are kept here, or they would blink off the screen.
 */
export function useFindings(requestId: string | undefined): readonly Finding[] {
  const view = useView();
  const [kept, setKept] = useState<{ requestId?: string; findings: readonly Finding[] }>({ findings: [] });
  const live = view?.vault === 'open' ? view.findings.filter((finding) => finding.requestId === requestId) : [];
  if (kept.requestId === requestId && kept.findings.length >= live.length) return kept.findings;
  setKept({ requestId, findings: live });
  return live;
}

import { type ReactNode, useState } from 'react';
import { shell } from '#shell';
import { t } from '../../lib/base/translate';
import type { Report } from '../../lib/doctor/run-checks';
import { Findings } from './Findings';
import { useFindings } from './use-findings';

/** Asks for access to a network's origins. Call it straight from a click, since Firefox asks at no other time. */
export async function requestOrigins(origins: string[]): Promise<void> {
  if (await shell.requestAccess(origins)) return;
  throw new Error(
    t('Without access to {0}, FHEordle cannot reach this network. Try again, and allow it.', origins.join(', ')),
  );
}

interface Check {
  /** The findings so far. */
  panel: ReactNode;
  /** `examine` must give the background this `requestId`, since only that request's findings are shown. */
  run<Result extends Report>(requestId: string, examine: () => Promise<Result>): Promise<Result>;
}

/** Runs a network's checks, and shows the findings as they come. The findings are hidden when `subject` changes. */
export function useCheck(subject?: unknown): Check {
  const [state, setState] = useState<Report | 'running'>();
  const [checked, setChecked] = useState<{ subject: unknown; requestId: string }>();
  async function run<Result extends Report>(requestId: string, examine: () => Promise<Result>): Promise<Result> {
    setState('running');
    setChecked({ subject, requestId });
    try {
      const report = await examine();
      setState(report);
      return report;
    } catch (error) {
      setState(undefined);
      throw error;
    }
  }
  const live = useFindings(checked?.requestId);
  const panel = state && checked?.subject === subject && (
    <>
      <Findings findings={state === 'running' ? live : state.findings} />
      {state === 'running' && <p className="muted">{t('Checking…')}</p>}
    </>
  );
  return { panel, run };
}

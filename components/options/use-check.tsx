import { type ReactNode, useState } from 'react';
import browser from 'webextension-polyfill';
import { t } from '../../lib/base/translate';
import type { Report } from '../../lib/doctor/examine';
import { useView } from '../common/client';
import { Findings } from './Findings';

interface Check {
  /** The findings so far. */
  panel: ReactNode;
  /** Call it straight from a click: Firefox asks for hosts at no other time. */
  run(origins: string[], examine: () => Promise<Report>): Promise<Report>;
}

/** Asks for a network's hosts, has it checked, and shows the findings as they come. They go when `subject` changes. */
export function useCheck(subject?: unknown): Check {
  const view = useView();
  const [state, setState] = useState<Report | 'running'>();
  const [checked, setChecked] = useState<unknown>();
  async function run(origins: string[], examine: () => Promise<Report>): Promise<Report> {
    if (!(await browser.permissions.request({ origins })))
      throw new Error(
        t('Without access to $1, FHEordle cannot reach this network. Try again, and allow it.', origins.join(', ')),
      );
    setState('running');
    setChecked(subject);
    try {
      const report = await examine();
      setState(report);
      return report;
    } catch (error) {
      setState(undefined);
      throw error;
    }
  }
  const live = view?.vault === 'open' ? view.findings : [];
  const panel = state && checked === subject && (
    <>
      <Findings findings={state === 'running' ? live : state.findings} />
      {state === 'running' && (
        <p className="muted">{t('Checking. The verifier is given a real proof, which takes some seconds.')}</p>
      )}
    </>
  );
  return { panel, run };
}

import { expect, test } from 'vitest';
import { checksFor } from '../../lib/doctor/run-checks';
import { liveHost } from './host';
import { network, player } from './network';

const checks = checksFor(network);

test.each(['rpc', 'balance', 'contracts', ...liveHost.checks].map((id) => [checks[id].title, id]))(
  '%s',
  async (_, id) => {
    const { status, detail } = await checks[id].run({ network, account: player });
    expect(status, detail).toBe('ok');
  },
);

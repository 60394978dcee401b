import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DoubtfulKeysError } from '../../../lib/fhe/errors';
import { failureReport, PROVER_STOPPED } from '../../../lib/fhe/prover/protocol';
import { createProver, STANDBY_MS } from '../../../lib/fhe/prover/prover';

const MINUTE_MS = 60_000;
const deployment = { chainId: 1, contracts: {}, urls: {} };
const job = { deployment, values: [{ type: 'uint32', value: '7' }] };
const DONE = { kind: 'done', inputs: [{ handle: '0x07' }] };

let workers, status, prove;
beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  async function runner(order, report) {
    const worker = { chainId: order.deployment.chainId, report, job: undefined, isAlive: true };
    workers.push(worker);
    order.awaitJob().then((given) => Object.assign(worker, { job: given }));
    return () => void Object.assign(worker, { isAlive: false });
  }
  prove = createProver(runner, (latest) => {
    status = latest;
  });
});
afterEach(() => vi.useRealTimers());

const wait = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);
const alive = () => workers.map(({ isAlive }) => isAlive);

/** Asks for the prover as an open form does. */
async function keepFormOpen(milliseconds) {
  for (let waited = 0; waited < milliseconds; waited += STANDBY_MS / 2) {
    await prove.prepare(deployment);
    await wait(STANDBY_MS / 2);
  }
}

test('a worker that was prepared waits for as long as the form is open, takes the job, and ends with it', async () => {
  await prove.prepare(deployment);
  workers[0].report({ kind: 'download', bytes: 5 });
  expect(status).toEqual({ name: 'working', step: 'initTfhe', downloadedBytes: 5 });
  workers[0].report({ kind: 'ready' });
  await keepFormOpen(30 * MINUTE_MS);
  expect([status, alive(), workers[0].job]).toEqual([{ name: 'ready' }, [true], undefined]);

  const proving = prove(job);
  await wait(MINUTE_MS);
  expect([status.step, alive(), workers[0].job]).toEqual(['pack', [true], job]);
  workers[0].report(DONE);
  expect([await proving, status, alive()]).toEqual([DONE.inputs, null, [false]]);
});

test('a worker ends when its form has gone', async () => {
  await prove.prepare(deployment);
  await wait(STANDBY_MS);
  workers[0].report({ kind: 'ready' });
  expect([status, alive()]).toEqual([null, [false]]);
});

test("a worker with another network's keys is replaced", async () => {
  await prove.prepare({ ...deployment, chainId: 2 });
  void prove(job);
  await wait();
  expect(workers).toMatchObject([
    { chainId: 2, job: undefined, isAlive: false },
    { chainId: 1, job, isAlive: true },
  ]);
});

test('a worker that fails to load says why and is not started over and over, but a job tries again', async () => {
  await prove.prepare(deployment);
  workers[0].report(PROVER_STOPPED);
  await keepFormOpen(MINUTE_MS);
  expect([status, alive()]).toEqual([{ name: 'failed', message: PROVER_STOPPED.message }, [false]]);
  const proving = prove(job);
  await wait();
  workers[1].report(DONE);
  expect(await proving).toEqual(DONE.inputs);
});

test('a slow download is waited for, and a worker that goes silent is not', async () => {
  const failure = prove(job).catch(({ message }) => message);
  await wait();
  workers[0].report({ kind: 'step', step: 'fetchKeys' });
  for (let bytes = 1; bytes <= 200; bytes++) {
    await wait(10_000);
    workers[0].report({ kind: 'download', bytes });
  }
  expect(alive()).toEqual([true]);
  await wait(5 * MINUTE_MS);
  expect([await failure, alive()]).toEqual([expect.stringContaining('no progress'), [false]]);
});

test.each([
  ['succeeds', DONE, DONE.inputs],
  ['is refused too', failureReport(new DoubtfulKeysError()), expect.stringContaining('refused the proof')],
])('a proof whose keys are in doubt is made once more in a new worker, which %s', async (_, second, expected) => {
  const outcome = prove(job).catch(({ message }) => message);
  for (const [index, report] of [failureReport(new DoubtfulKeysError()), second].entries()) {
    await wait();
    workers[index].report(report);
  }
  expect([await outcome, alive()]).toEqual([expected, [false, false]]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scheduler } from '../../devnet/tfhe/scheduler';

const tick = () => new Promise((resolve) => setImmediate(resolve));

/** A machine that finishes a task only when it is told to. */
function setUp(tasks, { inputs = ['in'], width = 2 } = {}) {
  const [stored, running, started] = [new Set(inputs), new Map(), []];
  const scheduler = new Scheduler({
    width,
    has: (handle) => stored.has(handle),
    discard: (handle) => stored.delete(handle),
    compute: ({ result, operands = [] }, isAwaited) =>
      new Promise((resolve, reject) => {
        started.push(isAwaited ? `${result}!` : result);
        running.set(result, (error) => {
          running.delete(result);
          if (error || !operands.every((operand) => stored.has(operand)))
            return reject(error ?? new Error('An operand is gone.'));
          stored.add(result);
          resolve();
        });
      }),
  });
  for (const [result, operands] of Object.entries(tasks)) scheduler.add({ operation: 'add', result, operands });
  async function finish(handle, error) {
    running.get(handle)(error);
    await tick();
  }
  async function drain(pick = () => 0) {
    let most = stored.size;
    for (await tick(); running.size > 0; most = Math.max(most, stored.size))
      await finish([...running.keys()][pick() % running.size]);
    return most;
  }
  return { scheduler, stored, running, started, finish, drain };
}

/** A tree of `select`s, as the draw has, whose root is `name`. */
function tree(name, depth) {
  if (depth === 0) return { [name]: ['in'] };
  return { ...tree(`${name}0`, depth - 1), ...tree(`${name}1`, depth - 1), [name]: [`${name}0`, `${name}1`] };
}

test('a tree is walked depth first, so few results are stored at once, and only its root is left', async () => {
  const { scheduler, stored, drain } = setUp(tree('t', 8));
  const done = scheduler.want('t', false);
  expect(scheduler.progress('t')).toEqual({ done: 0, total: 511 });
  expect(await drain()).toBeLessThan(16);
  await done;
  expect([[...stored], scheduler.progress('t'), scheduler.isIdle]).toEqual([['in', 't'], undefined, true]);
});

test('a task that no grant depends on is never computed', async () => {
  const { scheduler, started, drain } = setUp({ a: ['in'], unused: ['a'], b: ['a'] });
  scheduler.want('b', false);
  await drain();
  expect(started).toEqual(['a', 'b']);
});

test('what a player awaits starts at once, and a draw ahead of need waits for it', async () => {
  const { scheduler, started, finish } = setUp({ ...tree('draw', 3), a: ['in'], guess: ['a'] });
  scheduler.want('draw', false);
  await tick();
  scheduler.want('guess', true);
  await tick();
  for (const handle of ['draw000', 'draw001', 'a']) await finish(handle);
  expect(started).toEqual(['draw000', 'draw001', 'a!', 'guess!']);
  await finish('guess');
  expect(started.slice(4)).toEqual(['draw00', 'draw010']);
});

test("a guess's result is computed before the pad that it dealt, but a pad that is awaited starts at once", async () => {
  const { scheduler, started, drain } = setUp({ ...tree('result', 2), ...tree('draw', 2) });
  for (const result of ['pad', 'first pad']) scheduler.add({ operation: 'random', result });
  scheduler.want('result', false);
  scheduler.want('pad', false);
  await tick();
  scheduler.want('result', true);
  await drain();
  expect(started.splice(0).slice(-2)).toEqual(['result!', 'pad']);

  scheduler.want('draw', true);
  scheduler.want('first pad', true);
  await drain();
  expect(started[0]).toBe('first pad!');
});

test('a damaged result is computed again, and a damaged input or a failed task is reported', async () => {
  const { scheduler, stored, finish, drain } = setUp({ a: ['in'], b: ['a'], c: ['in'], d: ['in'] });
  const done = scheduler.want('b', true);
  await tick();
  await finish('a');
  stored.delete('a');
  await drain();
  await done;

  const failed = scheduler.want('c', true).catch(({ message }) => message);
  await tick();
  await finish('c', new Error('The disk is full.'));
  expect(await failed).toBe('The disk is full.');
  stored.delete('in');
  await expect(scheduler.want('d', true)).rejects.toThrow('The input in is missing or damaged');
});

test('in any graph, with goals set and tasks ending in any order, each goal is stored and nothing else is', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 25 }),
      fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.nat(4)), { minLength: 1, maxLength: 6 }),
      fc.infiniteStream(fc.nat()),
      async (graph, goals, picks) => {
        const nameOf = (index) => (index === 0 ? 'in' : `t${index}`);
        const tasks = Object.fromEntries(
          graph.map((operands, index) => [nameOf(index + 1), operands.map((pick) => nameOf(pick % (index + 1)))]),
        );
        const { scheduler, stored, running, finish, drain } = setUp(tasks, { width: 3 });
        const [wanted, outcomes] = [new Set(['in']), []];
        for (const [pick, isAwaited, steps] of goals) {
          const goal = nameOf(1 + (pick % graph.length));
          wanted.add(goal);
          outcomes.push(scheduler.want(goal, isAwaited));
          await tick();
          for (let step = 0; step < steps && running.size > 0; step++)
            await finish([...running.keys()][picks.next().value % running.size]);
        }
        await drain(() => picks.next().value);
        expect([stored, scheduler.isIdle]).toEqual([wanted, true]);
        await Promise.all(outcomes);
      },
    ),
    { numRuns: 300 },
  ));

import { fillPool } from '../../../devnet/fill-pool';
import { factoryOf } from './solo';

/** Deploys a factory that draws only from `answers`, with a pool of so many decks. */
export async function factoryWithPool(fhe, answers, decks, circuits = undefined) {
  const factory = await factoryOf(fhe, answers, circuits);
  await fillPool(await fhe.createAccount(), factory.address, decks);
  return factory;
}

/** Returns the FHE network's signed decryption of a revealed game's index. */
export const signedIndexOf = async (fhe, game) => fhe.network.fhe.decryptSigned(await game.read('getWordId'));

/** Gives up a board, and reveals its word. */
export async function finish({ game, player }) {
  await game.send(player, 'giveUp');
  await game.send(player, 'revealWord');
}

/** Gives back the deck of a revealed game. */
export const returnDeck = async (fhe, factory, game, sender) =>
  factory.send(sender, 'returnDeck', game.address, await signedIndexOf(fhe, game));

/** Returns every task that has been ordered since a block. */
export async function tasksSince(fhe, fromBlock) {
  return (await fhe.host.readWork({ fromBlock, toBlock: await fhe.chain.reader.getBlockNumber() })).tasks;
}

/** Returns the tasks that some handles depend on, in order. */
export function tasksBehind(tasks, handles) {
  const needed = new Set(handles);
  for (const { result, operands = [] } of tasks.toReversed())
    if (needed.has(result)) for (const operand of operands) needed.add(operand);
  return tasks.filter(({ result }) => needed.has(result));
}

/** Returns the handles of the random values among some tasks. */
export const randomsIn = (tasks) => tasks.filter(({ operation }) => operation === 'random').map(({ result }) => result);

/**
 * Returns a function that lists the random values which decide some handles' values, in one replay of the tasks. A
 * `select` is decided by its condition and by the side that it takes. These are all that a result can give away.
 */
export function decidingRandomsIn(tasks) {
  const byResult = new Map(tasks.map((task) => [task.result, task]));
  return (handles, values) => {
    const found = new Set();
    const seen = new Set();
    function visit(current) {
      const task = byResult.get(current);
      if (!task || seen.has(current)) return;
      seen.add(current);
      if (task.operation === 'random') found.add(current);
      const [condition, yes, no] = task.operands ?? [];
      const deciding =
        task.operation === 'select' ? [condition, values.get(condition) ? yes : no] : (task.operands ?? []);
      for (const operand of deciding) visit(operand);
    }
    handles.forEach(visit);
    return [...found];
  };
}

import { compute } from '../../../devnet/plain/operations';
import { FHE_TYPES, typeOfHandle } from '../../../lib/fhe/handle';

/**
 * Turns the tasks that a contract really ordered into a function. It runs them again with other values for some
 * handles, far faster than the chain could, and its result's `get` gives any handle's value.
 */
export async function replayable(fhe, tasks) {
  // A test replays millions of tasks, so each handle is looked up once and is known by its index from then on.
  const handles = [...new Set(tasks.flatMap(({ result, operands = [] }) => [result, ...operands]))];
  const indexes = new Map(handles.map((handle, index) => [handle, index]));
  const recorded = [];
  for (const handle of handles) recorded.push(await fhe.evaluator.decrypt(handle).catch(() => fhe.readRaw(handle)));
  const steps = handles.map(() => undefined);
  for (const { operation, operands, result } of tasks.filter((task) => task.operands)) {
    const { bits } = FHE_TYPES[typeOfHandle(result)];
    steps[indexes.get(result)] = { operation, operands: operands.map((operand) => indexes.get(operand)), bits };
  }

  return (replaced) => {
    const values = new Array(handles.length);
    for (const [handle, value] of Object.entries(replaced)) values[indexes.get(handle)] = value;
    // Only what is asked for is computed, which leaves out the side that a `select` does not take.
    function evaluate({ operation, operands, bits }) {
      if (operation === 'select') return valueAt(valueAt(operands[0]) ? operands[1] : operands[2]);
      return compute(operation, operands.map(valueAt), bits);
    }
    function valueAt(index) {
      values[index] ??= steps[index] ? evaluate(steps[index]) : recorded[index];
      return values[index];
    }
    return { get: (handle) => (indexes.has(handle) ? valueAt(indexes.get(handle)) : undefined) };
  };
}

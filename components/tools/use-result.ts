import { useRef, useState } from 'react';
import type { OpenView } from '../../lib/background/view/view';
import { bindingKeyOf } from '../common/dialogs/dialog-binding';

interface ToolResult<Result> {
  result: Result | undefined;
  /** Runs a request, and shows its result unless the form has been changed meanwhile. */
  show(request: () => Promise<Result>): Promise<void>;
  /** Drops the result. Call it when the form changes, since the result is then for other values. */
  clear(): void;
}

/** A tool's result. It is shown only beside the values, the network and the account that produced it. */
export function useResult<Result>(view: OpenView): ToolResult<Result> {
  const bindingKey = bindingKeyOf(view);
  const [last, setLast] = useState<{ bindingKey: string; result: Result }>();
  const changes = useRef(0);

  function clear(): void {
    changes.current++;
    setLast(undefined);
  }

  async function show(request: () => Promise<Result>): Promise<void> {
    clear();
    const before = changes.current;
    const result = await request();
    if (changes.current === before) setLast({ bindingKey, result });
  }

  return { result: last?.bindingKey === bindingKey ? last.result : undefined, show, clear };
}

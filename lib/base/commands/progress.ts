import { createLogUpdate } from 'log-update';

const REDRAW_MS = 100;

/** Where output cannot be redrawn, a step that takes longer than this is announced before it ends. */
const ANNOUNCE_AFTER_MS = 5000;

/** Says how far a step has got, such as `3 of 7 transactions`. */
export type ShowProgress = (progress: string) => void;

/** Reports what a command is doing. */
export interface Reporter {
  log(line: string): void;
  /** Runs `work`, and shows its progress on a line of its own. Several steps may run at once. */
  step<T>(title: string, work: (show: ShowProgress) => Promise<T>): Promise<T>;
}

interface Step {
  title: string;
  progress: string;
  startedAt: number;
}

function lineOf(mark: string, { title, progress, startedAt }: Step): string {
  return `${mark} ${title}${progress && `: ${progress}`} (${((performance.now() - startedAt) / 1000).toFixed(1)} s)`;
}

/** `onStepStart` is called as each step begins, and returns a function to call when that step ends. */
function createReporter(log: Reporter['log'], onStepStart: (step: Step) => () => void): Reporter {
  return {
    log,
    async step(title, work) {
      const step = { title, progress: '', startedAt: performance.now() };
      const show: ShowProgress = (progress) => {
        step.progress = progress;
      };
      const end = onStepStart(step);
      const result = await work(show).finally(end);
      log(lineOf('✓', step));
      return result;
    },
  };
}

/** Creates a reporter for a file or a pipe, which prints each step's line when the step ends. */
export function lineReporter(log: Reporter['log']): Reporter {
  return createReporter(log, (step) => {
    const timer = setTimeout(() => log(lineOf('…', step)), ANNOUNCE_AFTER_MS);
    return () => clearTimeout(timer);
  });
}

/** Creates a reporter for a terminal, which shows running steps below all other output and redraws them in place. */
export function liveReporter(stream: NodeJS.WriteStream): Reporter {
  const update = createLogUpdate(stream, { showCursor: true });
  const running = new Set<Step>();
  function draw(): void {
    if (running.size > 0) update([...running].map((step) => lineOf('…', step)).join('\n'));
    else update.clear();
  }
  function log(line: string): void {
    update.clear();
    stream.write(`${line}\n`);
    draw();
  }
  return createReporter(log, (step) => {
    running.add(step);
    draw();
    const timer = setInterval(draw, REDRAW_MS);
    return () => {
      clearInterval(timer);
      running.delete(step);
      draw();
    };
  });
}

/** The reporter for this process's standard output. */
export const terminal: Reporter = process.stdout.isTTY ? liveReporter(process.stdout) : lineReporter(console.log);

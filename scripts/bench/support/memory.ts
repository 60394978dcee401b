import { execFileSync } from 'node:child_process';

/** The resident memory of a process and all its descendants, in MB. */
export function residentMegabytes(root: number | undefined): number {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const processes = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const total = (id: number | undefined): number =>
    processes.reduce((sum, [pid, parent, rss = 0]) => sum + (pid === id ? rss : parent === id ? total(pid) : 0), 0);
  return (total(root) * 1024) / 1e6;
}

/** Samples a process tree's memory. The returned function stops, and gives the peak. */
export function watchMemory(root: number | undefined): () => number {
  let peak = residentMegabytes(root);
  const timer = setInterval(() => {
    const now = residentMegabytes(root);
    peak = Math.max(peak, now);
    if (now === 0) clearInterval(timer);
  }, 500).unref();
  return () => {
    clearInterval(timer);
    return peak;
  };
}

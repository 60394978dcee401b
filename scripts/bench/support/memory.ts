import { execaSync } from 'execa';

/** The resident memory of a process and of each of its descendants, in MB. */
function sizesInTree(root: number | undefined): number[] {
  const table = execaSync('ps', ['-A', '-o', 'pid=,ppid=,rss=']).stdout;
  const processes = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  function sizesFrom(id: number | undefined): number[] {
    return processes.flatMap(([pid, parent, kibibytes = 0]) => {
      if (pid === id) return [(kibibytes * 1024) / 1e6];
      return parent === id ? sizesFrom(pid) : [];
    });
  }
  return sizesFrom(root);
}

/** The resident memory of a process and all its descendants, in MB. */
export const residentMegabytes = (root: number | undefined): number =>
  sizesInTree(root).reduce((sum, size) => sum + size, 0);

/** The resident memory of the largest among a process and its descendants, in MB. */
export const largestMegabytes = (root: number | undefined): number => Math.max(0, ...sizesInTree(root));

/** Samples a process tree's memory. The returned function stops the sampling, and returns the peak. */
export function watchMemory(root: number | undefined, measure = residentMegabytes): () => number {
  let peak = measure(root);
  const timer = setInterval(() => {
    const now = measure(root);
    peak = Math.max(peak, now);
    if (now === 0) clearInterval(timer);
  }, 500).unref();
  return () => {
    clearInterval(timer);
    return peak;
  };
}

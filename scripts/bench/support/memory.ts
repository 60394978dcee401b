import { execFileSync } from 'node:child_process';

/** The resident memory of a process and all its descendants, in MB. */
export function residentMegabytes(root: number | undefined): number {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const processes = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  function kibibytesOf(id: number | undefined): number {
    let sum = 0;
    for (const [pid, parent, rss = 0] of processes) {
      if (pid === id) sum += rss;
      else if (parent === id) sum += kibibytesOf(pid);
    }
    return sum;
  }
  return (kibibytesOf(root) * 1024) / 1e6;
}

/** Samples a process tree's memory. The returned function stops the sampling, and returns the peak. */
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

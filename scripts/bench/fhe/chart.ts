import type { Candidate } from './scoring';

const PANEL = { width: 400, height: 300, left: 52, right: 16, top: 40, bottom: 48 };

/** Returns round values for an axis, from zero to the first that is at or above `max`. */
function ticks(max: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(max / 4));
  const step = magnitude * ([1, 2, 5, 10].find((factor) => max / (factor * magnitude) <= 5) ?? 10);
  return Array.from({ length: Math.ceil(max / step) + 1 }, (_, index) => Number((index * step).toPrecision(6)));
}

function panel(title: string, candidates: readonly Candidate[]): string {
  const points = candidates.map(({ name, hostGas, milliseconds }) => ({
    name,
    gas: hostGas / 1e6,
    seconds: milliseconds / 1000,
  }));
  const xTicks = ticks(1.05 * Math.max(...points.map(({ gas }) => gas)));
  const yTicks = ticks(1.1 * Math.max(...points.map(({ seconds }) => seconds)));
  const right = PANEL.width - PANEL.right;
  const bottom = PANEL.height - PANEL.bottom;
  const x = (gas: number): number => Math.round(PANEL.left + ((right - PANEL.left) * gas) / (xTicks.at(-1) ?? 1));
  const y = (seconds: number): number => Math.round(bottom - ((bottom - PANEL.top) * seconds) / (yTicks.at(-1) ?? 1));
  const text = (left: number, top: number, words: string | number, more: string): string =>
    `<text x="${left}" y="${top}" ${more}>${words}</text>`;

  let lastLabel = { left: 0, top: Number.NEGATIVE_INFINITY };
  const marks = points
    .toSorted((a, b) => b.seconds - a.seconds)
    .map(({ name, gas, seconds }) => {
      const isOnRight = x(gas) > 0.65 * PANEL.width;
      const isCrowded = Math.abs(x(gas) - lastLabel.left) < 140;
      lastLabel = {
        left: x(gas),
        top: Math.max(Math.min(y(seconds) + 4, bottom - 6), isCrowded ? lastLabel.top + 13 : 0),
      };
      const label = text(x(gas) + (isOnRight ? -9 : 9), lastLabel.top, name, isOnRight ? 'text-anchor="end"' : '');
      return `<circle cx="${x(gas)}" cy="${y(seconds)}" r="4.5" fill="#5243d6"/>${label}`;
    });
  return [
    text(PANEL.left, 22, title, 'font-weight="700" font-size="14"'),
    ...yTicks.map(
      (tick) =>
        `<path d="M${PANEL.left} ${y(tick)}H${right}" stroke="#ddd"/>${text(PANEL.left - 8, y(tick) + 4, `${tick} s`, 'text-anchor="end"')}`,
    ),
    ...xTicks.map((tick) => text(x(tick), bottom + 18, `${tick}M`, 'text-anchor="middle"')),
    text((PANEL.left + right) / 2, bottom + 38, "gas, estimated for CoFHE's host", 'text-anchor="middle"'),
    ...marks,
  ].join('\n');
}

/** Draws gas against wall time as an SVG, with one panel for each group of circuits. */
export function chart(groups: Record<string, readonly Candidate[]>): string {
  const panels = Object.entries(groups).map(
    ([title, group], index) => `<g transform="translate(${index * PANEL.width})">\n${panel(title, group)}\n</g>`,
  );
  const size = `viewBox="0 0 ${panels.length * PANEL.width} ${PANEL.height}" font-family="sans-serif" font-size="12" fill="#222"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n<title>Gas against time</title>\n<rect width="100%" height="100%" fill="#fff"/>\n${panels.join('\n')}\n</svg>\n`;
}

import { markdownTable } from 'markdown-table';

export const US = 'use-routine';
export const FLOOR = 'floor';
export const PEERS = ['tanstack', 'swr', 'rtk', 'ahooks'];
export const LIBRARIES = [US, ...PEERS, FLOOR];

export const NAMES = {
  [US]: 'use-routine',
  tanstack: 'TanStack Query',
  guarded: 'TanStack Query + guardQueries',
  swr: 'SWR',
  rtk: 'RTK Query',
  ahooks: 'ahooks',
  cockatiel: 'cockatiel',
  opossum: 'opossum',
  [FLOOR]: 'floor',
};

/**
 * @typedef {[measure: string, target: string, result: string, isMet: boolean]} Verdict
 * @typedef {{ text: string, verdicts: Verdict[] }} Report
 * @typedef {(options: import('./measure.js').Options) => Promise<Report>} Suite
 */

/** Three significant digits, but never rounding away whole units. */
export const number = (value) =>
  value.toLocaleString(
    'en-US',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );

export const times = (ratio) => (Number.isFinite(ratio) ? `${ratio.toFixed(2)} x` : '');

/** A median, and the range of the rounds if they differ. */
export function spread({ median, min, max }, figure, format = number) {
  const [middle, low, high] = [median, min, max].map((figures) => format(figures[figure]));
  return low === high ? middle : `${middle} (${low} to ${high})`;
}

export const section = (title, note, rows) => `## ${title}\n\n${note}\n\n${markdownTable(rows)}\n`;

export const find = (results, library, variant) =>
  results.find((result) => result.library === library && result.variant === variant);

/** The peer with the lowest median among the results of one variant. */
export function bestPeer(results, figure, variant) {
  return results
    .filter((result) => ![US, FLOOR].includes(result.library) && result.variant === variant)
    .sort((a, b) => a.median[figure] - b.median[figure])[0];
}

/** @returns {Verdict[]} Ours against a peer; nothing if either did not run. */
export function againstPeer(measure, limit, ours, peer, figure) {
  if (!ours || !peer) return [];
  const ratio = ours.median[figure] / peer.median[figure];
  return [[measure, `at most ${limit} x ${NAMES[peer.library]}`, times(ratio), ratio <= limit]];
}

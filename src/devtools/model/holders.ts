import type { HolderInfo } from '../../core/index.js';
import { describeOptions, formatInterval } from './options.js';

/** Holders that have the same name and options, such as the rows of a list. */
export interface HolderKind {
  name: string;
  count: number;
  /** Its interval is the shortest, so it is the key's. */
  setsInterval: boolean;
  /** It has the oldest holder, whose other options are the key's. */
  setsOptions: boolean;
  /** Its interval, and each option that is no default or that holders disagree on. */
  options: { name: string; text: string; isInForce: boolean }[];
}

const UNNAMED = 'Unnamed holder';

/** Whether the holder is a call of `pollUntil`. */
export const isJob = ({ label }: HolderInfo): boolean => label === 'pollUntil';

/** The options that end or pause polling. A call of `pollUntil` applies those by itself. */
const KEPT_BY_JOBS = /^(until|giveUp|when)/;

/** The options that the key would take from this holder, were it the oldest. */
export function optionsOf(holder: HolderInfo): Record<string, string> {
  const options = Object.entries(describeOptions(holder.config));
  return Object.fromEntries(
    isJob(holder) ? options.filter(([name]) => !KEPT_BY_JOBS.test(name)) : options,
  );
}

/** An option on which a holder differs from the oldest, whose value counts. */
export interface Dispute {
  option: string;
  winner: { name: string; text: string };
  loser: { name: string; text: string };
}

export function findDisputes([oldest, ...others]: readonly HolderInfo[]): Dispute[] {
  if (!oldest) return [];
  const inForce = optionsOf(oldest);
  const disputes = new Map<string, Dispute>();
  for (const holder of others) {
    const { label, config } = holder;
    const texts = optionsOf(holder);
    const isOtherRoutine = config.breaker !== oldest.config.breaker;
    if (isOtherRoutine && texts.breaker === inForce.breaker) texts.breaker = 'another Routine';
    for (const [option, text] of Object.entries(texts)) {
      if (text === (inForce[option] ?? text) || disputes.has(option)) continue;
      const winner = { name: oldest.label ?? 'the oldest holder', text: inForce[option]! };
      disputes.set(option, { option, winner, loser: { name: label ?? 'another', text } });
    }
  }
  return [...disputes.values()];
}

function intervalOf({ config, interval }: HolderInfo): string {
  if (interval === undefined) return 'function';
  const text = formatInterval(interval);
  return typeof config.interval === 'function' ? `${text} (function)` : text;
}

/** The holders, oldest first, and which of them decides what. */
export function describeHolders(holders: readonly HolderInfo[]): HolderKind[] {
  if (!holders[0]) return [];
  const defaults = describeOptions({});
  const inForce = optionsOf(holders[0]);
  const disputed = findDisputes(holders).map(({ option }) => option);
  const shortest = holders.reduce((least, one) => Math.min(least, one.interval ?? least), Infinity);

  const kinds = new Map<string, HolderKind>();
  for (const holder of holders) {
    const name = holder.label ?? UNNAMED;
    const setsInterval = holder.interval === shortest;
    const others = Object.entries(optionsOf(holder))
      .filter(([name, text]) => text !== defaults[name] || disputed.includes(name))
      .map(([name, text]) => ({ name, text, isInForce: text === inForce[name] }));
    const interval = { name: 'interval', text: intervalOf(holder), isInForce: setsInterval };
    const options = [interval, ...others];
    const identity = JSON.stringify([name, options]);
    const kind = kinds.get(identity);
    if (kind) kind.count++;
    else kinds.set(identity, { name, count: 1, setsInterval, setsOptions: !kinds.size, options });
  }
  return [...kinds.values()];
}

import { differencesOf } from './differences.js';
import { groupBy } from './group-by.js';
import { labelOf, parseKey, SEPARATOR, sharedLength, write, writeAtom } from './key-text.js';

/** How a key is named among the others. Its `start` and `end` together are its short name. */
export interface KeyName {
  /** The whole key, as people read it. */
  label: string;
  start: string;
  end: string;
  /**
   * What gives way if the name does not fit. A string loses its `start`, since a URL says most at
   * its end. An array keeps its leading segments, and loses words from its `end`.
   */
  gives: 'start' | 'end';
  /** The leading segments of an array key, joined by `SEPARATOR`. */
  lead: string;
}

/** Lengths in characters: a string that always fits, and an array key that needs no shortening. */
const SHORT_STRING = 16;
const SHORT_ARRAY = 36;
/** What is kept of the end of a string that begins like no other. */
const TAIL = 10;
/** What is kept of an id. */
const ID_PART = 8;

const ID = /"?\b([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,})\b"?/gi;
const TIME = /"?(\d{4}-\d\d-\d\d)(T\d\d:\d\d)(:\d\d(?:\.\d+)?)Z"?/g;

/** Cuts each id to its start, or else its end, unless another id of these keys has the same. */
function shortenIds(keys: readonly string[]): Map<string, string> {
  const ids = new Set(keys.flatMap((key) => [...key.matchAll(ID)].map((match) => match[1]!)));
  const short = new Map<string, string>();
  const cuts = [
    (id: string) => `…${id.slice(-ID_PART)}`,
    (id: string) => `${id.slice(0, ID_PART)}…`,
  ];
  for (const cut of cuts) {
    for (const [text, alike] of groupBy(ids, cut))
      if (alike.length === 1) short.set(alike[0]!, text);
  }
  return short;
}

/** Leaves out the seconds, and then the time of day, where they are zero. */
function shortenTimes(text: string): string {
  return text.replace(TIME, (_, day: string, time: string, seconds: string) => {
    if (/[1-9]/.test(seconds)) return `${day}${time}${seconds}Z`;
    return /[1-9]/.test(time) ? `${day}${time}Z` : day;
  });
}

/** Where a string's end begins: at the word in which it parts from the key most like it. */
function cutOf(label: string, shared: number): number {
  if (label.length <= SHORT_STRING) return 0;
  const latest = Math.min(label.length - TAIL, shared >= TAIL ? shared : Infinity);
  const cut = latest - /[\p{L}\p{N}]{0,8}$/u.exec(label.slice(0, latest))![0].length;
  // Never between the halves of a surrogate pair.
  return /[\udc00-\udfff]/.test(label[cut]!) ? cut - 1 : cut;
}

function nameStrings(keys: readonly string[], names: Map<string, KeyName>): void {
  const sorted = keys.map((key) => ({ key, label: labelOf(key) }));
  sorted.sort((a, b) => (a.label < b.label ? -1 : 1));
  sorted.forEach(({ key, label }, i) => {
    const shared = [i - 1, i + 1].map((at) => sharedLength(label, sorted[at]?.label ?? ''));
    const cut = cutOf(label, Math.max(...shared));
    const [start, end] = [label.slice(0, cut), label.slice(cut)];
    names.set(key, { label, start, end, gives: 'start', lead: '' });
  });
}

interface Split {
  key: string;
  lead: string;
  rest: unknown[];
  copy: string;
}

/** Parts an array key after its leading plain segments. Unset if it begins with a long string. */
function split(key: string, shorten: (text: string) => string): Split | undefined {
  const parts = parseKey(key);
  if (!parts) return undefined;
  // tRPC puts its path in a list of its own.
  const [first, ...others] = parts.segments;
  const rest = Array.isArray(first) ? [...(first as unknown[]), ...others] : parts.segments;
  const lead: string[] = [];
  while (rest.length && writeAtom(rest[0])) {
    const text = shorten(write(rest[0]));
    if ([...lead, text].join(SEPARATOR).length > SHORT_ARRAY) {
      if (!lead.length) return undefined;
      break;
    }
    lead.push(text);
    rest.shift();
  }
  return { key, lead: lead.join(SEPARATOR), rest, copy: parts.copy };
}

/** Names each key so that it can be told from the others in little room. */
export function nameKeys(keys: readonly string[]): Map<string, KeyName> {
  const ids = shortenIds(keys);
  const shorten = (text: string): string =>
    shortenTimes(text.replace(ID, (whole, id: string) => ids.get(id) ?? whole));
  const arrays = keys.flatMap((key) => split(key, shorten) ?? []);

  const names = new Map<string, KeyName>();
  for (const [lead, siblings] of groupBy(arrays, (one) => one.lead)) {
    const differences = differencesOf(siblings.map(({ rest }) => rest));
    siblings.forEach(({ key, rest, copy }, index) => {
      const label = labelOf(key);
      const whole = rest.map(write).join(SEPARATOR);
      const end = label.length <= SHORT_ARRAY ? whole : shorten(differences[index]!);
      const start = lead && end ? lead + SEPARATOR : lead;
      names.set(key, { label, start, end: end + copy, gives: 'end', lead });
    });
  }
  nameStrings(
    keys.filter((key) => !names.has(key)),
    names,
  );
  return names;
}

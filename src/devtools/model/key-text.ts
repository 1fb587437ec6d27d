/** A word that could be taken for no other kind of value needs no quotes. */
const BARE = /^(?!(true|false|null|undefined)$)[\p{L}/_$][^\s,{}[\]"›]*$/u;

export const SEPARATOR = ' › ';

/** The text of a value that has no parts. An id spells what JSON lacks as `{"$date": …}` and so on. */
export function writeAtom(value: unknown): string | undefined {
  if (typeof value === 'string' && BARE.test(value)) return value;
  if (typeof value !== 'object' || !value) return JSON.stringify(value);
  const { $date, $bigint, $undefined } = value as Record<string, unknown>;
  if (typeof $date === 'string') return $date;
  if (typeof $bigint === 'string') return `${$bigint}n`;
  return $undefined ? 'undefined' : undefined;
}

export function write(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(write).join(', ')}]`;
  const member = ([name, inner]: [string, unknown]): string => `${write(name)}: ${write(inner)}`;
  return writeAtom(value) ?? `{${Object.entries(value!).map(member).join(', ')}}`;
}

export interface ArrayKeyParts {
  segments: unknown[];
  /** An adapter numbers its key, as in `["orders"] (2)`, if a hook has the same one. */
  copy: string;
}

/** Unset for a string key. */
export function parseKey(key: string): ArrayKeyParts | undefined {
  if (!key.startsWith('[')) return undefined;
  try {
    const copy = / \(\d+\)$/.exec(key)?.[0] ?? '';
    const segments = JSON.parse(key.slice(0, key.length - copy.length)) as unknown[];
    return segments.length ? { segments, copy } : undefined;
  } catch {
    return undefined;
  }
}

/** A key as people read it. The id `["orders",{"page":2}]` gives `orders › {page: 2}`. */
export function labelOf(key: string): string {
  const parts = parseKey(key);
  return parts ? parts.segments.map(write).join(SEPARATOR) + parts.copy : key;
}

/** How many items two texts or lists have in common at their start. */
export function sharedLength(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

import { report } from './callbacks.js';

/** A test of a value, the words for what passes it, and perhaps better ones for what does not. */
export type Rule = readonly [
  isValid: (value: unknown) => boolean,
  expected: string,
  describe?: (value: unknown) => string | undefined,
];
export type Rules = Readonly<Record<string, Rule>>;

const isNumber = (value: unknown): value is number => typeof value === 'number';

export const either = (first: Rule, second: Rule): Rule => [
  (value) => first[0](value) || second[0](value),
  `${first[1]}, or ${second[1]}`,
];

export const FUNCTION: Rule = [(value) => typeof value === 'function', 'a function'];
export const NAME: Rule = [(value) => typeof value === 'string' && !!value, 'a non-empty string'];
export const PERIOD: Rule = [(value) => isNumber(value) && value > 0, 'a number of ms above 0'];
export const WAIT: Rule = [(value) => isNumber(value) && value >= 0, 'a number of ms, 0 or more'];
export const SHARE: Rule = [
  (value) => isNumber(value) && value >= 0 && value <= 1,
  'a number from 0 to 1',
];
export const COUNT: Rule = [
  (value) => isNumber(value) && value > 0 && value % 1 === 0,
  'a whole number above 0',
];
export const DELAY: Rule = /* @__PURE__ */ either(WAIT, FUNCTION);
export const FLAG: Rule = [(value) => typeof value === 'boolean', 'true or false'];

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'a function';
  return value && typeof value === 'object' ? 'an object' : String(value);
}

/** Throws unless the value passes. `owner` is the key or function that the option was given to. */
export function check(owner: string, option: string, value: unknown, rule: Rule): void {
  if (!rule[0](value)) {
    throw new (isNumber(value) ? RangeError : TypeError)(
      `use-routine: ${owner}: ${option} must be ${rule[1]}, but got ${rule[2]?.(value) ?? describe(value)}`,
    );
  }
}

/** Checks the options that are set, and lays them over their defaults. */
export function withDefaults<D extends object, O extends object>(
  owner: string,
  rules: Rules,
  defaults: D,
  options: O | undefined,
): O & D {
  // Not a spread: in V8, one that then gains properties is many times slower and larger.
  const merged = Object.assign({}, defaults) as Record<string, unknown>;
  for (const option in options) {
    const value = options[option];
    const rule = rules[option];
    if (value === undefined) continue;
    if (rule) check(owner, option, value, rule);
    merged[option] = value;
  }
  return merged as O & D;
}

/** Stands in for a wait that users' code failed to give, so that no tight loop comes of it. */
export const FALLBACK_WAIT = 5_000;

/** Gives a wait, or asks users' function for one. A bad answer is reported and gives `undefined`. */
export function askForWait<A, W = number>(
  owner: string,
  option: string,
  source: number | ((argument: A) => W),
  argument: A,
  rule: Rule,
): W | number | undefined {
  if (isNumber(source)) return source;
  try {
    const wait = source(argument);
    check(owner, `the result of ${option}`, wait, rule);
    return wait;
  } catch (error) {
    report(error);
    return undefined;
  }
}

import { CircuitOpenError } from '../support/errors.js';

/** The longest that a server can ask us to stay away. */
export const ONE_HOUR = 3_600_000;
/** Ends a chain of causes that goes round in a circle, or that a getter makes up for ever. */
const MAX_CAUSES = 100;

/** A response, in the shapes that HTTP clients give it. */
export interface ResponseLike {
  headers?: object;
  status?: unknown;
  statusCode?: unknown;
  /** tRPC. */
  data?: { httpStatus?: unknown } | null;
}

interface ClientError extends ResponseLike {
  response?: ResponseLike;
  /** tRPC. */
  meta?: { response?: ResponseLike };
  /** The AWS SDK. */
  $response?: ResponseLike;
  cause?: ClientError;
}

/** The first thing that `read` finds in the responses of an error and its causes. */
export function findInResponses<T>(
  thrown: unknown,
  read: (response: ResponseLike) => T | undefined,
): T | undefined {
  let error = thrown as ClientError | undefined;
  try {
    for (let depth = 0; error && depth < MAX_CAUSES; depth++, error = error.cause) {
      // Its cause is an old response, which another circuit has already acted on.
      if (error instanceof CircuitOpenError) break;
      for (const response of [error.response, error, error.meta?.response, error.$response]) {
        const found = response && read(response);
        if (found) return found;
      }
    }
  } catch {
    // Anything can be thrown, even an object whose getters throw.
  }
  return undefined;
}

/** The first wait that `read` finds in the headers of an error and its causes; 0 for none. */
export function findWait(thrown: unknown, read: (response: ResponseLike) => number): number {
  const wait = findInResponses(thrown, (response) => response.headers && read(response));
  return Math.min(Math.round(wait ?? 0), ONE_HOUR);
}

/**
 * Each value of a header, which may be repeated. The split also parts a date from its weekday,
 * which `parseDate` does not need.
 */
export function readHeader({ headers }: ResponseLike, name: string): string[] {
  const value: unknown =
    typeof (headers as Headers).get === 'function'
      ? (headers as Headers).get(name)
      : Object.entries(headers!).map(([key, text]) =>
          key.toLowerCase() === name ? (text as unknown) : '',
        );
  return String(value)
    .split(',')
    .map((text) => text.trim());
}

/** `NaN` unless it is plain digits: `Number` alone would accept '', '1e3' and '0x10'. */
export function parseDecimal(text: string): number {
  return /^(\d*\.)?\d+$/.test(text) ? Number(text) : NaN;
}

// The three date forms of RFC 9110, section 5.6.7, from after the comma if they have one:
//   Sun, 06 Nov 1994 08:49:37 GMT
//   Sunday, 06-Nov-94 08:49:37 GMT
//   Sun Nov  6 08:49:37 1994
const DAY_FIRST =
  /^([0-2]?\d|3[01])[ -]([a-z]{3})[ -](\d\d|\d{4}) ([01]\d|2[0-3]):([0-5]\d):([0-5]\d) GMT$/i;
const MONTH_FIRST = /^[a-z]{3} ([a-z]{3}) +(\d\d?) (\S+) (\d{4})$/i;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec';

/** `Date.parse` accepts junk, reads the third form as local time, and differs between engines. */
export function parseDate(text: string): number {
  const [, day, monthName = '', yearText, ...time] =
    DAY_FIRST.exec(text.replace(MONTH_FIRST, '$2 $1 $4 $3 GMT')) ?? [];
  const month = MONTHS.split(' ').indexOf(monthName.toLowerCase());
  let year = Number(yearText);
  if (year < 100) {
    // A two-digit year is the latest such year that is at most 50 years ahead.
    const latest = new Date().getUTCFullYear() + 50;
    year = latest - ((latest - year) % 100);
  }
  return month < 0 ? NaN : Date.UTC(year, month, Number(day), ...time.map(Number));
}

/** When a response was sent, by the server's clock if it says: the client's may be wrong. */
export function sentAt(response: ResponseLike): number {
  return readHeader(response, 'date').map(parseDate).find(Boolean) ?? Date.now();
}

/** The longest of some waits, where junk (`NaN`) and the past count as 0. */
export function longest(waits: number[]): number {
  return Math.max(0, ...waits.filter(Boolean));
}

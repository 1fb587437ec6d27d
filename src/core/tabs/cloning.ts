import type { Circuit } from '../breaker/circuit.js';
import { clockOffset } from '../support/clock.js';
import { CircuitOpenError, HttpError, TimeoutError } from '../support/errors.js';
import { isPlain } from '../support/share-structure.js';
import { MAX_CAUSES, type CircuitFields, type SentError } from './messages.js';

/** Whether a value holds an instance of a user's class, which cloning would strip of its methods. */
export function hasClassInstance(root: unknown): boolean {
  const seen = new Set([root]);
  for (const value of seen) {
    if (!value || typeof value !== 'object') continue;
    let children: unknown[] = [];
    if (isPlain(value)) children = Object.values(value);
    else if (value instanceof Map) children = [...value.keys(), ...value.values()];
    else if (value instanceof Set) children = [...value];
    if (!isPlain(value) && !isBuiltIn(value)) return true;
    for (const child of children) if (typeof child === 'object') seen.add(child);
  }
  return false;
}

function isBuiltIn(value: object): boolean {
  const hasOwnKind = Object.prototype.toString.call(value) !== '[object Object]';
  return hasOwnKind && value.constructor.name in globalThis;
}

const numberOrNot = (value: unknown): number | undefined =>
  Number.isFinite(value) ? (value as number) : undefined;

function copyOrNot(value: unknown): unknown {
  try {
    return hasClassInstance(value) ? undefined : structuredClone(value);
  } catch {
    return undefined;
  }
}

/** Not the whole error: a client's error also holds the request, with its credentials. */
function clientFields({ code, data, response }: Record<string, unknown>): object {
  const { status, data: body } = (response ?? {}) as Record<string, unknown>;
  const summary = response ? { status: numberOrNot(status), data: copyOrNot(body) } : undefined;
  return { code: copyOrNot(code), data: copyOrNot(data), response: summary };
}

/** Takes an error apart: cloning would drop its class and its status, or fail on its response. */
export function sendError(thrown: unknown, depth = 0): SentError {
  try {
    const isPlainValue = typeof thrown !== 'object' || !thrown || isPlain(thrown);
    if (isPlainValue && !hasClassInstance(thrown)) return { value: structuredClone(thrown) };
  } catch {
    // Not cloneable, but it may still have a message and a status.
  }
  try {
    const { name, message, stack, status, response, retryAt, cause } = thrown as Partial<
      HttpError & CircuitOpenError
    >;
    const code = numberOrNot(status ?? response?.status);
    return {
      name: String(name ?? 'Error'),
      message: String(message ?? (code === undefined ? thrown : `HTTP ${code}`)),
      stack: typeof stack === 'string' ? stack : undefined,
      status: code,
      retryAt: numberOrNot(retryAt),
      ...clientFields(thrown as Record<string, unknown>),
      cause: cause === undefined || depth >= MAX_CAUSES ? undefined : sendError(cause, depth + 1),
    };
  } catch {
    return { name: 'Error', message: 'The error from another tab could not be read' };
  }
}

const PLAIN_ERRORS: Record<string, new (message: string) => Error> = {
  TimeoutError,
  TypeError,
  SyntaxError,
  RangeError,
};

export function receiveError(sent: SentError | undefined): unknown {
  if (!sent || 'value' in sent) return sent?.value;
  const { name, message, stack, status, retryAt, cause, code, data } = sent;
  let error: Error;
  if (name === 'CircuitOpenError') error = new CircuitOpenError(retryAt);
  else if (name === 'HttpError' && status !== undefined) {
    // `Response` takes no other status; an opaque response has 0.
    const response =
      status >= 200 && status <= 599 ? new Response(null, { status }) : Response.error();
    error = new HttpError(response);
  } else error = new (Object.hasOwn(PLAIN_ERRORS, name) ? PLAIN_ERRORS[name]! : Error)(message);
  return Object.assign(
    error,
    { name, message },
    stack !== undefined && { stack },
    status !== undefined && { status },
    cause && { cause: receiveError(cause) },
    code !== undefined && { code },
    data !== undefined && { data },
    !!sent.response && !(error instanceof HttpError) && { response: sent.response },
  );
}

/** A deadline of this tab as a time that all tabs read alike. Infinities stay. */
export const sendTime = (deadline: number): number => deadline - clockOffset();

export const receiveTime = (epoch: number): number => epoch + clockOffset();

/** The fields that are sent as they are, and the times in another clock. */
function inClock(
  circuit: Omit<Circuit, 'lastFailure'>,
  convert: (time: number) => number,
): Omit<Circuit, 'lastFailure'> {
  const { state, failures, trips, wait, cause, onlyKey, errorRate, isFlaky, strays } = circuit;
  const { admitsAt, heldUntil, openedAt, extra, ration } = circuit;
  return {
    ...{ state, failures, trips, wait, cause, onlyKey, errorRate, isFlaky, strays },
    admitsAt: convert(admitsAt),
    heldUntil: convert(heldUntil),
    openedAt: openedAt && convert(openedAt),
    extra: extra && { ...extra, waitEndsAt: convert(extra.waitEndsAt) },
    ration: ration && { nextAt: convert(ration.nextAt), spentUntil: convert(ration.spentUntil) },
  };
}

export function sendCircuit(circuit: Circuit): CircuitFields {
  const lastFailure =
    circuit.lastFailure === undefined ? undefined : sendError(circuit.lastFailure);
  return { ...inClock(circuit, sendTime), lastFailure };
}

export function receiveCircuit(sent: CircuitFields): Circuit {
  return { ...inClock(sent, receiveTime), lastFailure: receiveError(sent.lastFailure) };
}

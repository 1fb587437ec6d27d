/** An error as plain text. It refers to nothing, so keeping it keeps no response alive. */
export interface ErrorReport {
  name: string;
  message: string;
  status: number | undefined;
  stack: string | undefined;
  cause: ErrorReport | undefined;
}

const MAX_CAUSES = 5;
const MAX_SUMMARY = 160;
const MAX_MESSAGE = 1_000;
const MAX_STACK = 4_000;

function read(value: unknown, name: string): unknown {
  try {
    return (value as Record<string, unknown> | undefined)?.[name];
  } catch {
    return undefined;
  }
}

/** Copies the characters, because a slice would keep the whole of a long string alive. */
function clip(text: string, length: number): string {
  return text.length > length ? [...text.slice(0, length), '…'].join('') : text;
}

function readText(value: unknown, name: string, length: number): string | undefined {
  const text = read(value, name);
  return typeof text === 'string' && text ? clip(text, length) : undefined;
}

function headOf(error: unknown): Pick<ErrorReport, 'name' | 'message' | 'status'> {
  if (Object(error) !== error) {
    return { name: 'Thrown value', message: clip(String(error), MAX_MESSAGE), status: undefined };
  }
  const status = read(error, 'status') ?? read(read(error, 'response'), 'status');
  return {
    name:
      readText(error, 'name', MAX_SUMMARY) ??
      readText(read(error, 'constructor'), 'name', MAX_SUMMARY) ??
      'Object',
    message: readText(error, 'message', MAX_MESSAGE) ?? '',
    status: typeof status === 'number' ? status : undefined,
  };
}

/** Anything that was thrown, with its chain of causes. */
export function describeError(error: unknown, seen: unknown[] = []): ErrorReport {
  const chain = [...seen, error];
  const cause = read(error, 'cause');
  const follows = cause !== undefined && !chain.includes(cause) && seen.length < MAX_CAUSES;
  return {
    ...headOf(error),
    stack: readText(error, 'stack', MAX_STACK),
    cause: follows ? describeError(cause, chain) : undefined,
  };
}

/** The report, and then each of its causes. */
export function chainOf(report: ErrorReport): ErrorReport[] {
  return report.cause ? [report, ...chainOf(report.cause)] : [report];
}

/** Anything that was thrown, in one line. */
export function summarizeError(error: unknown): string {
  const { name, message, status } = headOf(error);
  const detail = message || (status === undefined ? '' : `status ${status}`);
  return clip(detail ? `${name}: ${detail}` : name, MAX_SUMMARY);
}

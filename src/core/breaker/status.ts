import { findInResponses } from './headers.js';

/** The HTTP status that an error or one of its causes carries, as clients of all kinds give it. */
export function statusOf(error: unknown): number | undefined {
  return findInResponses(error, ({ status, statusCode, data }) =>
    [status, statusCode, data?.httpStatus].find(isStatus),
  );
}

function isStatus(value: unknown): value is number {
  return typeof value === 'number' && value >= 100 && value < 600;
}

/** Whether the server has refused this one request, which shows that it is up. */
export function isAnswer(error: unknown): boolean {
  const status = statusOf(error) ?? 0;
  return status >= 400 && status < 500 && status !== 408 && status !== 429;
}

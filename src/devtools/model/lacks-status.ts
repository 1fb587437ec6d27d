import { statusOf } from '../../core/index.js';
import { chainOf, describeError } from './describe-error.js';

/** What `fetch` and the usual clients throw when no response has come, and so no status. */
const UNANSWERED = ['TypeError', 'AbortError', 'TimeoutError', 'NetworkError', 'AxiosError'];

/** Whether the error has no HTTP status, though the server may well have sent one. */
export function lacksStatus(error: unknown): boolean {
  if (statusOf(error) !== undefined) return false;
  return !chainOf(describeError(error)).some(({ name }) => UNANSWERED.includes(name));
}

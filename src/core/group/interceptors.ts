import { addTo, callSafely } from '../support/callbacks.js';
import type { Context } from './context.js';
import type { Group } from './group.js';
import type { Interceptor } from './types.js';

/** Makes a group's `intercept`. The newest interceptor is the outermost. */
export function connectInterceptors(context: Context): Group['intercept'] {
  const interceptors = new Set<Interceptor>();
  context.intercept = (key, operation) => {
    for (const intercept of interceptors) {
      operation = callSafely((inner) => intercept(key, inner), operation) ?? operation;
    }
    return operation;
  };
  return (interceptor) => addTo(interceptors, interceptor);
}

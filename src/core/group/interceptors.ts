import { addTo, callSafely } from '../support/callbacks.js';
import type { Group } from './group.js';
import type { Registry } from './registry.js';
import type { Interceptor } from '../key/types.js';

/** Makes a group's `intercept`. The newest interceptor is the outermost. */
export function connectInterceptors(registry: Registry): Group['intercept'] {
  const interceptors = new Set<Interceptor>();
  registry.intercept = (key, operation) => {
    for (const intercept of interceptors) {
      operation = callSafely((inner) => intercept(key, inner), operation) ?? operation;
    }
    return operation;
  };
  return (interceptor) => addTo(interceptors, interceptor);
}

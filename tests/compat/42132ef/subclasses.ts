import { rateLimitReset, Routine, type RoutineOptions } from 'use-routine/core';

export class LoggedRoutine extends Routine {
  // Names that the library might also want for itself.
  breaker = 'api';
  cause = '';
  errorRate = '0%';

  constructor(options?: RoutineOptions) {
    super({ retryAfter: rateLimitReset, ...options });
    this.subscribe(() => console.log(this.getSnapshot().state));
  }

  override forceOpen(): void {
    this.cause = 'maintenance';
    super.forceOpen();
  }

  override get resetTimeout(): number {
    return Math.round(super.resetTimeout);
  }
}

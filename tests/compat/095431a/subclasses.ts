import {
  CircuitOpenError,
  getGroup,
  HttpError,
  Routine,
  type ExecuteOptions,
  type Operation,
} from 'use-routine/core';

export class CountedRoutine extends Routine {
  // Names that the library might also want for itself.
  private failures = 0;
  options = { label: 'api' };
  error: unknown;

  constructor() {
    super({ threshold: 5, isFailure: (error) => !(error instanceof CircuitOpenError) });
  }

  override allow(): boolean {
    return this.state === 'closed' && super.allow();
  }

  override markFailure(error?: unknown): void {
    this.failures++;
    this.error = error;
    super.markFailure(error);
  }

  override markSuccess(): void {
    this.failures = 0;
    super.markSuccess();
  }

  override get threshold(): number {
    return super.threshold + this.failures;
  }

  override execute<T>(operation: Operation<T>, options?: ExecuteOptions): Promise<T> {
    return super.execute(operation, { timeout: 1_000, ...options });
  }

  retryNow(): boolean {
    this.forceClose();
    return this.allow();
  }
}

export class ApiError extends HttpError {
  constructor(response: Response) {
    super(response, 'The API refused');
  }
}

getGroup().startLoop({ key: 'k', operation: () => 1, interval: 1, breaker: new CountedRoutine() });

import { circuitBreaker, ConsecutiveBreaker, handleAll } from 'cockatiel';

const policy = circuitBreaker(handleAll, {
  halfOpenAfter: 5_000,
  breaker: new ConsecutiveBreaker(3),
});
export const call = (operation) => policy.execute(operation);

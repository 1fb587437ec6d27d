import CircuitBreaker from 'opossum';

// The others are measured with no timeout and keep no latency figures.
const breaker = new CircuitBreaker((operation) => operation(), {
  timeout: false,
  rollingPercentilesEnabled: false,
});
export const call = (operation) => breaker.fire(operation);

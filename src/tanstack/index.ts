export { guardQueries } from './guard-queries.js';
export type { GuardOptions, QueryClientLike, QueryGuardOptions, QueryLike } from './types.js';

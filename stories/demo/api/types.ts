/** Each is served at `/api/<name>`, and has a switch of its own. */
export const SERVICES = [
  'orders',
  'regions',
  'deploys',
  'flags',
  'export',
  'jobs',
  'products',
  'inbox',
  'quota',
] as const;
export type Service = (typeof SERVICES)[number];

/** How a service answers. */
export const MODES = ['healthy', 'slow', 'flaky', '500', 'hang', '429'] as const;
export type Mode = (typeof MODES)[number];

/** By method and path, with `:id` for a number. Each gives a `Response`, or a value to send as JSON. */
export type Routes = Record<
  string,
  (request: { query: URLSearchParams; body: unknown; id: number }) => unknown
>;

/** The body of `PUT /api/server`. */
export interface ModeChange {
  services: readonly Service[];
  mode: Mode;
  /** What a 429 asks for, in seconds. Default: 10. */
  retryAfter?: number | undefined;
}

/** One request, as the server saw it. Times are epoch ms. */
export interface LogEntry {
  id: number;
  service: Service;
  /** Such as `GET /api/jobs?status=all`. */
  request: string;
  startedAt: number;
  endedAt?: number;
  outcome: 'open' | 'ok' | 'failed' | 'aborted';
}

/** Requests since the server started: all of them, and by outcome. */
export type Counts = Record<'requests' | LogEntry['outcome'], number>;

/** The body of `GET /api/server`. */
export interface ServerReport {
  now: number;
  modes: Record<Service, Mode>;
  counts: Record<Service, Counts>;
  /** The latest requests, oldest first. */
  log: LogEntry[];
}

export interface Orders {
  revenue: number;
  perMinute: number;
  /** `perMinute`, oldest first. */
  history: number[];
  latest: { id: number; city: string; total: number }[];
}

export interface Region {
  name: string;
  /** In ms. */
  latency: number;
}

export interface Deploy {
  name: string;
  version: string;
  /** 0 to 100. */
  progress: number;
}

export type Flags = Record<string, boolean>;

export interface ExportJob {
  id: number;
  /** 0 to 100. */
  progress: number;
  /** The file, once it is ready. */
  url?: string;
}

/** An export just works. A migration refuses to be cancelled, a lost job turns into a 404, and a stuck one never ends. */
export const JOB_KINDS = ['export', 'migration', 'lost', 'stuck'] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export const JOB_FILTERS = ['all', 'running', 'ended'] as const;
export type JobFilter = (typeof JOB_FILTERS)[number];

/** An item of `GET /api/jobs?status=…`. */
export interface JobSummary {
  id: number;
  name: string;
}

/** The body of `GET /api/jobs/<id>`. */
export interface Job extends JobSummary {
  /** The server never says `cancelling`: the page does, until it has heard. */
  state: 'running' | 'cancelling' | 'cancelled' | 'finished';
  /** 0 to 100. */
  progress: number;
}

export const CATEGORIES = ['tea', 'coffee'] as const;
export type Category = (typeof CATEGORIES)[number];

export interface Product {
  id: number;
  category: Category;
  name: string;
  /** 10 to 99. */
  stock: number;
}

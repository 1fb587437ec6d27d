/** Each is served at `/api/<name>`, and has a switch of its own. */
export const SERVICES = ['orders', 'regions', 'deploys', 'flags', 'export'] as const;
export type Service = (typeof SERVICES)[number];

/** How a service answers. */
export const MODES = ['healthy', 'slow', 'flaky', '500', 'hang', '429'] as const;
export type Mode = (typeof MODES)[number];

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
}

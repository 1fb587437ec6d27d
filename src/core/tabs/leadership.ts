import type { TabRole } from '../key/plugin.js';
import type { Connection } from './connection.js';
import { requestLock, type Release } from './lock.js';

export interface LeadershipEvents {
  onPromoted(): void;
  /** Another tab has taken over, because this one was overdue. */
  onDeposed(): void;
  onRefused(): void;
}

/** One tab's place in the line for one key's lock. */
export class Leadership {
  role: TabRole = 'follower';
  /** The lock is ours, though the role may still wait for the roll call. */
  #hasLock = false;
  readonly #connection: Connection;
  readonly #name: string;
  readonly #events: LeadershipEvents;
  #release: Release | undefined;

  constructor(connection: Connection, key: string, events: LeadershipEvents) {
    this.#connection = connection;
    this.#name = connection.lockName('key', key);
    this.#events = events;
  }

  get isInLine(): boolean {
    return !!this.#release;
  }

  /** Gets in line, unless it is already. */
  contend(): void {
    if (!this.#release) this.#request(false);
  }

  /** Takes the lock from the tab that has it. */
  steal(): void {
    if (this.#hasLock) return;
    this.resign();
    this.#request(true);
  }

  /** Lets go of the lock, or leaves the line. */
  resign(): void {
    this.#release?.();
    this.#release = undefined;
    this.#hasLock = false;
    this.role = 'follower';
  }

  #request(steal: boolean): void {
    const release: Release = requestLock(
      this.#name,
      { steal },
      {
        onGranted: () => {
          this.#hasLock = true;
          // The lock can come before the last leader's last message.
          this.#connection.rollCall(() => {
            if (this.#release !== release) return;
            this.role = 'leader';
            this.#events.onPromoted();
          });
        },
        onLost: () => {
          this.resign();
          this.#events.onDeposed();
        },
        onRefused: () => this.#events.onRefused(),
      },
    );
    this.#release = release;
  }
}

import { nameOf, resolveConfig, type Defaults } from '../key/config.js';
import type { Entry } from '../key/entry.js';
import type { Holder } from '../key/holders.js';
import type { Config } from '../key/options.js';
import { leave, update } from '../key/start-stop.js';
import { onAbort } from '../support/callbacks.js';
import type { HolderHandle } from './holder-types.js';

interface Keys {
  readonly defaults: Defaults;
  readonly entries: ReadonlyMap<string, Entry>;
}

/** A holder's controls. They do nothing once it has left, or its key has been freed. */
export class Handle<T> implements HolderHandle<T> {
  readonly #keys: Keys;
  readonly #id: string;
  readonly #holder: Holder;

  constructor(keys: Keys, id: string, holder: Holder) {
    this.#keys = keys;
    this.#id = id;
    this.#holder = holder;
  }

  update(config: Config<T>): void {
    const resolved = resolveConfig(nameOf(this.#id), config as Config, this.#keys.defaults);
    const entry = this.#heldEntry();
    if (entry) update(entry, this.#holder, resolved);
  }

  stop(): void {
    const entry = this.#heldEntry();
    if (entry) leave(entry, this.#holder);
  }

  #heldEntry(): Entry | undefined {
    const entry = this.#keys.entries.get(this.#id);
    return entry?.holders.has(this.#holder) ? entry : undefined;
  }
}

/** The same controls, with a signal that stops the holder too. */
export function withSignal<T>(handle: HolderHandle<T>, signal: AbortSignal): HolderHandle<T> {
  const stopListening = onAbort(signal, () => handle.stop());
  return {
    update: (config) => handle.update(config),
    stop() {
      stopListening();
      handle.stop();
    },
  };
}

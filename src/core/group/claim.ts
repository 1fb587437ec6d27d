import { nameOf, resolveConfig } from './config.js';
import { Holder } from './holders.js';
import { join, leave, update } from './holding.js';
import type { Registry } from './registry.js';
import type { Config } from './types.js';

/** A holder with its controls. The hooks keep one as it is, which spares each of them three closures. */
export class Claim extends Holder {
  readonly #registry: Registry;
  readonly #id: string;

  constructor(registry: Registry, id: string, config: object, label: string | undefined) {
    super(resolveConfig(nameOf(id), config as Config, registry.defaults), label);
    this.#registry = registry;
    this.#id = id;
  }

  /** A hook passes its config object. */
  start(given?: object): this {
    this.given = given;
    this.#registry.withEntry(this.#id, (entry) => join(entry, this));
    return this;
  }

  update(config: object): void {
    const { entries, defaults } = this.#registry;
    const resolved = resolveConfig(nameOf(this.#id), config as Config, defaults);
    this.given &&= config;
    if (this.isHolding) update(entries.get(this.#id)!, this, resolved);
  }

  stop(): void {
    if (this.isHolding) leave(this.#registry.entries.get(this.#id)!, this);
  }
}

import { check, type Rule } from '../core/index.js';
import { Binding, type Slot } from './binding.js';
import { idOrNull } from './key.js';
import type { Listener } from './publish.js';
import { Selection } from './selection.js';
import type { Source } from './source.js';
import type { UseRoutinesItem } from './types.js';

export type Item = UseRoutinesItem<unknown>;
export type Combine = (results: never) => unknown;

const ITEM: Rule = [
  (item) => !!item && typeof item === 'object' && 'key' in item,
  'an object with a key',
];

/** What one render of `useRoutines` reads. It is its own, so a render may be thrown away. */
export class Reading {
  readonly items: readonly Item[];
  readonly bindings: readonly Binding<unknown>[];
  readonly #combine: Combine | undefined;
  readonly #combined: Selection;
  #results: readonly unknown[];

  constructor(
    items: readonly Item[],
    bindings: readonly Binding<unknown>[],
    combine?: Combine,
    last?: Reading,
  ) {
    this.items = items;
    this.bindings = bindings;
    this.#combine = combine;
    this.#combined = new Selection(last && last.#combined);
    this.#results = last ? last.#results : [];
  }

  snapshot(isOnServer: boolean): unknown {
    const last = this.#results;
    const results = this.bindings.map((binding, index) => {
      const { select } = this.items[index]!;
      return isOnServer ? binding.snapshotOnServer(select) : binding.snapshot(select);
    });
    if (results.length !== last.length || results.some((result, index) => result !== last[index])) {
      this.#results = results;
    }
    return this.#combine ? this.#combined.of(this.#combine, this.#results as never) : this.#results;
  }
}

/** The bindings of one `useRoutines`. Each stays with its key, wherever that moves in the list. */
export class BindingList {
  #committed = new Reading([], []);
  #listener: Listener | undefined;

  readonly subscribe = (listener: Listener): (() => void) => {
    this.#listener = listener;
    for (const binding of this.#committed.bindings) binding.listen(listener);
    return () => {
      this.#listener = undefined;
      for (const binding of this.#committed.bindings) binding.unlisten();
    };
  };

  render(source: Source, items: readonly Item[], combine: Combine | undefined): Reading {
    const last = this.#committed.bindings;
    // A list for each key, because a key may be there twice.
    const spare = new Map<string | null, Binding<unknown>[]>();
    for (const binding of last) {
      if (binding.source !== source) continue;
      if (!spare.get(binding.key)?.push(binding)) spare.set(binding.key, [binding]);
    }
    const ids = Array.from(items, (item, index) => {
      check('useRoutines', `list[${index}]`, item, ITEM);
      return idOrNull(item.key);
    });
    const kept = ids.map((id) => spare.get(id)?.shift());

    const bindings = items.map((item, index) => {
      let binding = kept[index];
      if (!binding) {
        const slot: Slot<unknown> = { current: undefined };
        binding = slot.current = new Binding(source, ids[index] ?? null, slot);
        // A key has changed if the one that was in its place has left the list.
        const replaced = last[index];
        if (item.keepPreviousData && replaced && spare.get(replaced.key)?.includes(replaced)) {
          binding.keepDataOf(replaced);
        }
      }
      binding.render(item);
      return binding;
    });
    return new Reading(items, bindings, combine, this.#committed);
  }

  commit(reading: Reading): void {
    const staying = new Set(reading.bindings);
    for (const binding of this.#committed.bindings) {
      if (!staying.has(binding)) binding.unlisten();
    }
    this.#committed = reading;
    try {
      reading.bindings.forEach((binding, index) => {
        binding.commit(reading.items[index]);
        if (this.#listener && !binding.listener) binding.listen(this.#listener);
      });
    } catch (error) {
      // An item has a bad option, and an effect that throws is not cleaned up.
      for (const binding of reading.bindings) binding.retire();
      throw error;
    }
  }
}

import { shareStructure } from '../core/index.js';
import { isAsking } from './publish.js';

/** The result of a selector, `select` or `combine`. It keeps its identity for as long as it is equal. */
export class Selection {
  #select: unknown;
  #input: unknown;
  #output: unknown;
  /** What a new output is compared with. Unset until there is one. */
  #shown: { output: unknown } | undefined;

  constructor(last?: Selection) {
    this.#shown = last && last.#shown;
  }

  /** `keep` gives what to show, from the last output and the next. */
  of<Input>(
    select: (input: Input) => unknown,
    input: Input,
    keep: (last: unknown, next: unknown) => unknown = shareStructure,
  ): unknown {
    if (select !== this.#select || !Object.is(input, this.#input)) {
      const next = select(input);
      this.#output = this.#shown ? keep(this.#shown.output, next) : next;
      this.#select = select;
      this.#input = input;
    }
    if (!isAsking()) this.#shown = { output: this.#output };
    return this.#output;
  }
}

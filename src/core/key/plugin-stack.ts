import type { Listener } from '../support/callbacks.js';
import { LONG_AGO, NEVER } from '../support/times.js';
import type { Change, Plugin, CombinedPlugin, Request, RoutineState } from './plugin.js';

/** Puts each question to every plug-in of a key, and gives one answer. */
export class PluginStack implements CombinedPlugin {
  readonly list: readonly Plugin[];

  constructor(list: readonly Plugin[]) {
    this.list = list;
  }

  get pins(): boolean {
    return this.list.some(({ pins }) => pins);
  }

  get ignoresAnswers(): boolean {
    return this.list.some(({ ignoresAnswers }) => ignoresAnswers);
  }

  claimProbe(): number {
    return Math.max(...this.list.map((plugin) => plugin.claimProbe?.() ?? LONG_AGO));
  }

  takeRequest(request: Request, onEnd?: Listener): boolean {
    return this.list.some((plugin) => plugin.takeRequest?.(request, onEnd));
  }

  notBefore(): number {
    return Math.max(...this.list.map((plugin) => plugin.notBefore?.() ?? LONG_AGO));
  }

  offersProbe(): boolean {
    return this.list.some((plugin) => plugin.offersProbe?.());
  }

  interval(): number {
    return Math.min(...this.list.map((plugin) => plugin.interval?.() ?? NEVER));
  }

  present(state: RoutineState): RoutineState {
    return this.list.reduceRight((shown, plugin) => plugin.present?.(shown) ?? shown, state);
  }

  hear(change: Change): void {
    for (const plugin of this.list) plugin.hear?.(change);
  }
}

/** A number from 0 to 1 for one request to a flaky service. A low one fails. */
export type Luck = (path: string) => number;

/** Looks random, but gives each path the same sequence every time, as a lesson or a test needs. */
export function repeatableLuck(): Luck {
  const states = new Map<string, number>();
  const step = (state: number, input = 0) => (state * 48_271 + input) % 2_147_483_647;
  return (path) => {
    const seed = [...path].reduce((state, letter) => step(state, letter.charCodeAt(0)), 1);
    const state = step(states.get(path) ?? seed);
    states.set(path, state);
    return state / 2_147_483_647;
  };
}

/** A number from 0 to 1 for one request to a flaky service. A low one fails. */
export type Luck = (path: string) => number;

/** Half of the requests fail, each marked `x`, in runs of up to four. */
const FATES = 'x..x.xx...x.xxx..x.xxxx...';

/** Gives each path the same sequence every time, as a lesson or a test needs. */
export function repeatableLuck(): Luck {
  const counts = new Map<string, number>();
  return (path) => {
    const count = counts.get(path) ?? 0;
    counts.set(path, count + 1);
    return FATES[count % FATES.length] === 'x' ? 0 : 1;
  };
}

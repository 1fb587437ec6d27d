/** Where a key press moves the cursor in a list of `count` lines; `undefined` for any other key. */
export function moveCursor(
  key: string,
  index: number,
  count: number,
  page: number,
): number | undefined {
  const moves: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + page,
    PageUp: index - page,
    Home: 0,
    End: count - 1,
  };
  const next = moves[key];
  return next === undefined ? undefined : Math.max(0, Math.min(next, count - 1));
}

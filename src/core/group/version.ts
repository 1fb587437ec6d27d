import { check, type Rule } from '../support/checks.js';
import { RELEASE } from '../support/release.js';

/** The group of every release has a `registry`. One that an app has written has none. */
type AnyGroup = { registry?: unknown } | null | undefined;

function versionOf(group: unknown): unknown {
  return ((group as AnyGroup)?.registry as { version?: unknown } | undefined)?.version;
}

const OURS: Rule = [
  (group) => versionOf(group) === RELEASE,
  'a group from createGroup() or getGroup()',
];

/** Throws for the group of another release. One that an app has written passes. */
export function checkRelease(owner: string, group: unknown): void {
  if (typeof (group as AnyGroup)?.registry === 'object' && versionOf(group) !== RELEASE) {
    throw new TypeError(
      `use-routine: ${owner}: the group is from another release of use-routine; install only one`,
    );
  }
}

/** Throws unless this release made the group, or the group that it wraps. */
export function checkGroup(owner: string, group: unknown): void {
  checkRelease(owner, group);
  check(owner, 'group', group, OURS);
}

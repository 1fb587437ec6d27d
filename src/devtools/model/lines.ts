import { groupBy } from './group-by.js';
import { SEPARATOR, sharedLength } from './key-text.js';
import type { Row } from './rows.js';

/** A line that stands for several keys, and opens to list them. */
export interface Fold {
  id: string;
  /** The segments that its keys begin with. Unset for the keys that nothing holds. */
  family: string | undefined;
  rows: readonly Row[];
  isOpen: boolean;
}

/** One line of the list: a key, with the family that it is listed in, or a fold. */
export type Line =
  | { row: Row; family?: string | undefined; fold?: undefined }
  | { fold: Fold; row?: undefined; family?: undefined };

export interface Folding {
  /** What the user has opened and closed, by the fold's id. */
  chosen: Readonly<Record<string, boolean>>;
  /** Its line shows even inside a closed fold. */
  selected: string | undefined;
  /** Whether the keys that nothing holds start folded away. */
  hidesStopped: boolean;
  hasFamilies: boolean;
}

/** A list of up to this many keys is short enough to read, and has no families. */
const SHORT_LIST = 20;
const SMALLEST_FAMILY = 8;

const segmentsOf = ({ lead }: Row): string[] => (lead ? lead.split(SEPARATOR) : []);

/** The families among rows that share `depth` segments. A narrower family comes before a wider. */
function findFamilies(rows: readonly Row[], depth: number): Row[][] {
  const families: Row[][] = [];
  for (const [segment, kin] of groupBy(rows, (row) => segmentsOf(row)[depth])) {
    if (segment !== undefined && kin.length >= SMALLEST_FAMILY) {
      families.push(...findFamilies(kin, depth + 1));
    }
  }
  const taken = new Set(families.flat());
  const rest = rows.filter((row) => !taken.has(row));
  return depth && rest.length >= SMALLEST_FAMILY ? [...families, rest] : families;
}

function nameOf(family: readonly Row[]): string {
  const first = segmentsOf(family[0]!);
  const shared = Math.min(...family.map((row) => sharedLength(first, segmentsOf(row))));
  return first.slice(0, shared).join(SEPARATOR);
}

/** The held keys, then the disabled ones, then those that nothing holds. Each part keeps its order. */
export function layOutLines(rows: readonly Row[], folding: Folding): Line[] {
  const { chosen, selected, hidesStopped, hasFamilies } = folding;
  const lines: Line[] = [];

  /** Says whether it is open. */
  function addFold(fold: Fold): boolean {
    const isOpen = chosen[fold.id] ?? fold.isOpen;
    lines.push({ fold: { ...fold, isOpen } });
    const row = isOpen ? undefined : fold.rows.find(({ key }) => key === selected);
    if (row) lines.push({ row, family: fold.family });
    return isOpen;
  }

  function addSection(section: string, members: readonly Row[]): void {
    const families = hasFamilies && members.length > SHORT_LIST ? findFamilies(members, 0) : [];
    const familyOf = new Map(families.flatMap((kin) => kin.map((row) => [row, kin] as const)));
    for (const row of members) {
      const kin = familyOf.get(row);
      if (!kin) lines.push({ row });
      else if (kin[0] === row) {
        const family = nameOf(kin);
        // Folding all that there is would leave nothing to see.
        const isOpen = kin.length === members.length;
        if (addFold({ id: `${section} ${family}`, family, rows: kin, isOpen })) {
          for (const member of kin) lines.push({ row: member, family });
        }
      }
    }
  }

  const sections = groupBy(rows, ({ isHeld, disabled }) =>
    isHeld ? 'held' : disabled ? 'disabled' : 'stopped',
  );
  addSection('held', sections.get('held') ?? []);
  addSection('disabled', sections.get('disabled') ?? []);
  const stopped = sections.get('stopped') ?? [];
  const isFolded = hidesStopped && stopped.length > 1;
  const fold = { id: 'stopped', family: undefined, rows: stopped, isOpen: !lines.length };
  if (!isFolded || addFold(fold)) addSection('stopped', stopped);
  return lines;
}

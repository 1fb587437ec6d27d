'use client';

import type { ReactElement } from 'react';
import { disabledHolders, inspectRoutine, type Group } from '../../core/index.js';
import { formatNumber, plural } from '../model/format.js';
import { groupBy } from '../model/group-by.js';
import { describeHolders, type HolderKind } from '../model/holders.js';
import type { Row } from '../model/rows.js';
import { useNow } from '../panel/clock.js';

interface Props {
  group: Group;
  row: Row;
}

const MAX_KINDS = 50;

function Holder({ kind }: { kind: HolderKind }): ReactElement {
  const { name, count, setsInterval, setsOptions, options } = kind;
  return (
    <li>
      <div className="holder-name">
        <strong>{name}</strong>
        {count > 1 && <span>× {formatNumber(count)}</span>}
        {setsInterval && <span className="tag">sets the interval</span>}
        {setsOptions && <span className="tag">sets the other options</span>}
      </div>
      <dl>
        {options.map(({ name, text, isInForce }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {isInForce ? text : <s>{text}</s>}
              {!isInForce && <span className="unseen"> (not in force)</span>}
            </dd>
          </div>
        ))}
      </dl>
    </li>
  );
}

function Disabled({ group, row }: Props): ReactElement {
  const own = disabledHolders(group).filter(({ key }) => key === row.key);
  const names = [...groupBy(own, ({ label }) => label ?? 'Unnamed component')].map(
    ([name, { length }]) => (length > 1 ? `${name} × ${formatNumber(length)}` : name),
  );
  return (
    <p className="quiet">
      With <code>enabled: false</code>: {names.join(', ')}
    </p>
  );
}

function Holders({ group, row }: Props): ReactElement {
  if (row.driver) {
    return (
      <p className="quiet">
        {row.driver} holds this key for {plural(row.holders, 'observer')} of its query.
      </p>
    );
  }
  const kinds = describeHolders(inspectRoutine(group, row.key)?.holderList ?? []);
  if (!kinds.length) return <p className="quiet">Nothing holds this key.</p>;

  // The one that sets the interval is what the user is looking for, wherever it comes.
  const fastest = kinds.find(({ setsInterval }) => setsInterval);
  const shown = kinds.filter((kind, index) => index < MAX_KINDS || kind === fastest);
  return (
    <>
      <p className="caption">
        The shortest interval counts, and the oldest holder's other options.
      </p>
      <ul className="holders" aria-label="Holders, oldest first">
        {shown.map((kind, index) => (
          <Holder key={index} kind={kind} />
        ))}
      </ul>
      {shown.length < kinds.length && (
        <p className="quiet">and {formatNumber(kinds.length - shown.length)} more</p>
      )}
    </>
  );
}

export function HoldersTab(props: Props): ReactElement {
  // No event tells of a new config.
  useNow(1_000);
  return (
    <>
      <Holders {...props} />
      {props.row.disabled > 0 && <Disabled {...props} />}
    </>
  );
}

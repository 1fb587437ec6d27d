'use client';

import type { ReactElement } from 'react';
import { formatNumber, plural } from '../model/format.js';
import type { Fold } from '../model/lines.js';
import { FILTERS } from '../model/query.js';
import { Icon } from './icon.js';
import { CURSOR_ID } from './key-row.js';

interface Props {
  fold: Fold;
  index: number;
  height: number;
  hasCursor: boolean;
  onToggle: (fold: Fold) => void;
}

/** What must not hide inside a fold. */
const TROUBLES = ['failing', 'open', 'paused'] as const;

export function FoldRow({ fold, index, height, hasCursor, onToggle }: Props): ReactElement {
  const { family, rows, isOpen } = fold;
  const perMinute = rows.reduce((sum, row) => sum + (row.isHeld ? row.perMinute : 0), 0);
  return (
    <div
      id={hasCursor ? CURSOR_ID : undefined}
      className="row fold"
      role="row"
      aria-rowindex={index + 2}
      data-family={!!family}
      style={{ top: index * height, height }}
      onClick={() => onToggle(fold)}
    >
      <span role="gridcell" aria-expanded={isOpen}>
        <Icon name="chevron" />
        <b className="clip">{family ?? 'Stopped'}</b>{' '}
        <span className="clip count">
          {plural(rows.length, 'key')}
          {!family && ' that nothing holds'}
          {perMinute > 0 && ` · ${formatNumber(perMinute)}/min`}
        </span>
        {TROUBLES.map((name) => {
          const count = rows.filter(FILTERS[name].test).length;
          return (
            count > 0 && (
              <span key={name} data-filter={name}>
                {` ${formatNumber(count)} ${name}`}
              </span>
            )
          );
        })}
      </span>
    </div>
  );
}

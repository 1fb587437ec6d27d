'use client';

import { memo, type ReactElement } from 'react';
import { failuresLabel, phaseLabel } from '../model/explain.js';
import { formatDuration, formatFault, formatNumber, NONE } from '../model/format.js';
import type { Row } from '../model/rows.js';
import { Age, Countdown } from './clock.js';
import { Icon } from './icon.js';
import { BreakerTag, CircuitPill, hueOf, KeyName, RoleTag, RunStrip } from './marks.js';

interface Props {
  row: Row;
  index: number;
  height: number;
  family: string | undefined;
  rail: string | undefined;
  isSelected: boolean;
  hasCursor: boolean;
  onSelect: (key: string) => void;
}

/** Of the line that the arrow keys are on. An id need only be unique within one shadow root. */
export const CURSOR_ID = 'cursor';

export const KeyRow = /* @__PURE__ */ memo(function KeyRow(props: Props): ReactElement {
  const { row, index, height, family, rail, isSelected, hasCursor, onSelect } = props;
  const { key, state, holders, interval, fault } = row;
  const failures = failuresLabel(row);
  return (
    <div
      id={hasCursor ? CURSOR_ID : undefined}
      className="row"
      role="row"
      aria-rowindex={index + 2}
      aria-selected={isSelected}
      data-held={row.isHeld}
      data-in-family={family && (family === row.lead && row.end ? 'named' : 'wider')}
      data-rail={rail}
      data-hue={hueOf(row)}
      style={{ top: index * height, height }}
      onClick={() => onSelect(key)}
    >
      <span role="rowheader" className="cell-key">
        <KeyName row={row} />
        {fault && (
          <span
            className="fault-mark"
            role="img"
            aria-label={`fault: ${formatFault(fault)}`}
            title={`Fault: ${formatFault(fault)}`}
          >
            <Icon name="bolt" />
          </span>
        )}
        <RoleTag row={row} />
        <BreakerTag row={row} />
      </span>
      <span role="gridcell" className="cell-circuit">
        <CircuitPill circuit={state.circuit} />
      </span>
      <span
        role="gridcell"
        className="cell-phase"
        data-phase={row.isPinned ? 'pinned' : state.phase}
      >
        {phaseLabel(row)}
      </span>
      <span role="gridcell" className="cell-holders">
        {holders}
        <span className="unit">{holders === 1 ? ' holder' : ' holders'}</span>
      </span>
      <span
        role="gridcell"
        className="cell-failures"
        data-failing={failures.tone}
        title={failures.hint}
      >
        {failures.text}
        <span className="unit"> {failures.unit}</span>
      </span>
      <span role="gridcell" className="cell-interval">
        {interval === undefined || interval === Infinity ? (
          NONE
        ) : (
          <>
            <span className="unit">every </span>
            {formatDuration(interval)}
          </>
        )}
      </span>
      <span role="gridcell" className="cell-traffic">
        {formatNumber(row.perMinute)}
      </span>
      <span role="gridcell" className="cell-next">
        {state.nextRunAt === undefined ? (
          NONE
        ) : (
          <>
            {state.circuit === 'closed' ? <span className="unit">next </span> : 'probe '}
            <Countdown to={state.nextRunAt} />
          </>
        )}
      </span>
      <span role="gridcell" className="cell-age">
        <Age since={state.updatedAt} />
      </span>
      <span role="gridcell" className="cell-runs">
        <RunStrip runs={row.history.runs} />
      </span>
    </div>
  );
});

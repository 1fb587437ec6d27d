/** Out of the layout, but still there for a screen reader. */
const UNSEEN = 'position: absolute; width: 1px; overflow: hidden; clip-path: inset(50%);';

export const LIST: string = /* css */ `
.keys { display: flex; flex-direction: column; min-height: 0; container: keys / inline-size; }
.filters {
  flex: none; display: flex; align-items: center; gap: 6px 8px; padding: 7px 12px;
  border-bottom: 1px solid var(--line);
}
.filters .search { flex: 1 1 110px; max-width: 240px; }
.filters .select { flex: none; margin-left: auto; }
@container keys (max-width: 700px) {
  .filters { flex-wrap: wrap; }
  .filters .search { max-width: none; }
  .filters .chips { order: 1; width: 100%; }
}
@container keys (max-width: 420px) {
  .chips { justify-content: space-between; }
  .chips span { gap: 3px; padding: 0 4px; font-size: 11.5px; }
}

.grid { position: relative; flex: 1 1 auto; min-height: 0; overflow: hidden auto; overscroll-behavior: contain; overflow-anchor: none; }
.grid[aria-activedescendant]:focus-visible { outline: 0; }
.grid:focus-visible #cursor { outline: 2px solid var(--accent); outline-offset: -2px; }
.rows { position: relative; }
.row {
  display: grid; align-items: center; gap: 0 8px; padding: 0 12px 0 18px;
  border-bottom: 1px solid var(--line); white-space: nowrap;
}
.rows .row { position: absolute; left: 0; right: 0; cursor: pointer; contain: size layout; }
.rows .row:hover { background: var(--hover); }
.rows .row[aria-selected='true'] { background: var(--selected); box-shadow: inset 3px 0 var(--accent); }
.row.head {
  position: sticky; z-index: 1; top: 0; height: 28px; background: var(--bg);
  color: var(--muted); font-size: 11px; font-weight: 500;
}

/* A bracket joins the rows of one breaker. */
[data-rail]::before { content: ''; position: absolute; inset: 0 auto -1px 7px; width: 7px; border: 0 solid var(--hue); border-left-width: 2px; }
[data-rail='first']::before { top: 16px; border-top-width: 2px; border-top-left-radius: 5px; }
[data-rail='last']::before { bottom: auto; height: 18px; border-bottom-width: 2px; border-bottom-left-radius: 5px; }

.cell-key { display: flex; align-items: center; gap: 6px; min-width: 0; }
.cell-circuit, .cell-runs { display: flex; }
.cell-phase, .cell-holders, .cell-failures, .cell-interval, .cell-traffic, .cell-age { color: var(--muted); }
.cell-phase[data-phase='running'] { color: var(--accent); font-weight: 500; }
.cell-phase[data-phase='paused'] { color: var(--warn); font-weight: 500; }
.cell-phase[data-phase='pinned'] { color: var(--fault); font-weight: 500; }
.cell-failures[data-failing] { color: var(--bad); font-weight: 600; }
.cell-failures[data-failing='uncounted'] { color: var(--warn); }
.cell-key .key-words span { font-weight: 400; }
.cell-next { font-weight: 500; }

.table .row { grid-template-columns: minmax(0, 1fr) 80px 80px 40px 44px 48px 72px 52px 84px; }
.table .row > :nth-child(n + 4) { justify-self: end; }
.table .unit, .cell-traffic, [data-column='traffic'] { display: none; }
@container keys (width < 900px) {
  .table[data-long='true'] .row { grid-template-columns: minmax(0, 1fr) 78px 72px 32px 42px 64px 56px; column-gap: 6px; }
  .table[data-long='true'] :is(.cell-holders, .cell-runs, [data-column='holders'], [data-column='runs']) { ${UNSEEN} }
}
@container keys (width >= 900px) {
  .table .row { grid-template-columns: minmax(0, 1fr) 80px 84px 44px 46px 48px 46px 72px 52px 84px; }
  .cell-traffic, [data-column='traffic'] { display: block; }
}
@container keys (900px <= width < 1100px) {
  .table[data-long='true'] .row { grid-template-columns: minmax(0, 1fr) 80px 80px 34px 44px 64px 52px 84px; }
  .table[data-long='true'] :is(.cell-holders, .cell-traffic, [data-column='holders'], [data-column='traffic']) { ${UNSEEN} }
}
@container keys (width >= 1100px) {
  .table[data-long='false'] .row { grid-template-columns: minmax(0, 1fr) 100px 100px 60px 60px 60px 60px 100px 80px 120px; }
}

/* The key has the first line. A cell of the second grows with its text, so none runs into the next. */
.compact .row {
  grid-template: 22px 18px / repeat(6, auto) minmax(0, 1fr);
  gap: 1px 0; align-content: center; font-size: 11px;
}
.compact .cell-key { grid-area: 1 / 1 / 2 / -1; margin-right: 84px; font-size: 12px; }
.compact .cell-circuit { grid-area: 1 / 1 / 2 / -1; justify-self: end; }
.compact .cell-traffic { display: none; }
.compact :is(.cell-phase, .cell-holders, .cell-failures, .cell-interval, .cell-next, .cell-age) { grid-row: 2; padding-right: 8px; }
.compact .cell-phase { grid-column: 1; min-width: 52px; overflow: hidden; text-overflow: ellipsis; }
.compact .cell-holders { grid-column: 2; }
.compact .cell-failures { grid-column: 3; }
.compact .cell-interval { grid-column: 4; }
.compact .cell-age { grid-column: 5; }
.compact .cell-next { grid-column: 6; }
.compact .cell-runs { grid-area: 2 / 7; justify-content: end; overflow: hidden; }
@container keys (width < 480px) {
  .compact .cell-holders { ${UNSEEN} }
  /* Beside long keys, only trouble is spelled out. */
  .compact[data-long='true'] .row[data-held='true']:has([data-circuit='closed']) .cell-key { margin-right: 30px; }
  .compact[data-long='true'] [data-circuit='closed'] { gap: 0; padding: 0 6px; font-size: 0; }
}
@container keys (width < 360px) {
  .compact .cell-failures .unit { display: none; }
}

/* Most columns say nothing of a key that nothing holds, so its name takes their room. */
.rows [data-held='false'] :is(.cell-circuit, .cell-holders, .cell-failures, .cell-interval, .cell-traffic, .cell-next, .cell-runs) { ${UNSEEN} }
.rows [data-held='false'] .cell-key { margin-right: 0; }
.rows [data-held='false'] .tag.breaker { display: none; }
.grid.table .rows .row[data-held='false'] { grid-template-columns: minmax(0, 1fr) auto 64px; }
[data-in-family] .cell-key, .compact [data-in-family] .cell-phase { margin-left: 18px; }
@container keys (width < 480px) {
  /* The fold above has the leading segments. */
  [data-in-family='named'] .key-words b { ${UNSEEN} }
}

.grid .rows .row.fold { display: flex; }
.fold > span { display: flex; align-items: center; gap: 6px; min-width: 0; margin-left: -2px; font-size: 12px; }
.fold[data-family='false'] { background: var(--sunken); }
.fold .icon, .fold .count { color: var(--muted); }
.fold .count { flex-shrink: 1000; }

.strip { display: flex; align-items: flex-end; gap: 2px; height: 18px; }
.strip i { width: 4px; height: 2px; border-radius: 1px; background: var(--line); }
.strip [data-outcome] { height: 9px; background: var(--mark); }
.strip [data-outcome='failure'] { height: 18px; }
.strip [data-outcome='timeout'] { height: 18px; background: repeating-linear-gradient(var(--mark) 0 4px, transparent 0 7px); }
.strip [data-outcome='neutral'] { height: 14px; }
.strip [data-outcome='blocked'] { height: 4px; }
.strip [data-outcome='cancelled'] { border: 1px solid var(--mark); background: none; }
`;

export const CONTROLS: string = /* css */ `
.buttons { display: flex; align-items: center; gap: 6px; }
.button, .select select, .search input, .amount {
  height: 26px; border: 1px solid var(--edge); border-radius: 6px; background: var(--raised);
}
.button {
  flex: none; display: inline-flex; align-items: center; justify-content: center; gap: 5px;
  padding: 0 8px; color: var(--text); font-weight: 500; white-space: nowrap;
  transition: background-color 0.12s, border-color 0.12s;
}
.button .icon { color: var(--muted); }
.button:hover { border-color: var(--idle-mark); }
.button:active { background: var(--selected); }
.button[aria-disabled='true'] { border-color: var(--edge); background: none; opacity: 0.5; cursor: default; }
.icon-button {
  flex: none; display: inline-grid; place-items: center; width: 26px; height: 26px;
  border-radius: 6px; color: var(--muted);
}
.icon-button:hover { background: var(--line); color: var(--text); }
.link { min-height: 24px; color: var(--accent); text-decoration: underline; text-underline-offset: 2px; }

.choice { display: flex; }
.choice label { position: relative; flex: none; }
.choice input { position: absolute; z-index: 1; inset: 0; width: 100%; height: 100%; opacity: 0; cursor: pointer; }
.choice span { display: flex; align-items: center; justify-content: center; height: 24px; border-radius: 5px; color: var(--muted); }
.choice input:hover + span, .choice input:checked + span { color: var(--text); }
.choice input:focus-visible + span { outline: 2px solid var(--accent); }
.segments { flex: none; padding: 1px; border-radius: 6px; background: var(--line); }
.segments span { width: 24px; }
.segments input:checked + span { background: var(--bg); box-shadow: 0 0 0 1px var(--edge); }
.chips { flex-wrap: wrap; }
.chips span { gap: 4px; padding: 0 7px; white-space: nowrap; }
.chips input:checked + span { background: var(--selected); box-shadow: inset 0 0 0 1px var(--accent); }
.chips b:not([data-filter]) { font-weight: 400; }
[data-filter] { font-weight: 600; }
[data-filter='healthy'] { color: var(--good); }
[data-filter='failing'] { color: var(--warn); }
[data-filter='open'] { color: var(--bad); }

.select, .search { position: relative; display: inline-flex; align-items: center; }
.select select { appearance: none; width: 100%; padding: 0 20px 0 8px; text-overflow: ellipsis; cursor: pointer; }
.select .icon, .search .icon { position: absolute; color: var(--muted); pointer-events: none; }
.select .icon { right: 6px; width: 12px; transform: rotate(90deg); }
.search .icon { left: 7px; }
.search input { appearance: none; width: 100%; padding: 0 4px 0 26px; }
::placeholder { color: var(--muted); opacity: 1; }

.pill, .tag {
  flex: none; display: inline-flex; align-items: center; gap: 4px; font-size: 11px; white-space: nowrap;
}
.pill { height: 20px; padding: 0 8px 0 6px; border-radius: 10px; background: var(--wash); color: var(--tone); font-weight: 600; }
.tag { height: 18px; padding: 0 5px; border: 1px solid var(--edge); border-radius: 5px; color: var(--muted); }
.tag[data-role='leader'] { border-color: currentColor; color: var(--accent); }
.tag[data-role='follower'] { border-style: dashed; border-color: var(--idle-mark); }
/* It takes only the room that the key leaves. A name that does not fit wraps out of sight. */
.tag.breaker {
  flex: 1 1 0; flex-wrap: wrap; gap: 9px 2px; min-width: 12px; max-width: max-content; padding: 0;
  overflow: hidden; border: 0; color: var(--hue);
}
.tag.breaker .icon { margin-block: 3px; }
.tag .icon { width: 12px; height: 12px; }
.outcome, .fault-mark { flex: none; display: inline-flex; vertical-align: -3px; }
.outcome { color: var(--tone); }
.fault-mark { color: var(--fault); }
.fault-mark .icon, .badge[data-tone='fault'] .icon, .fault-bar strong .icon { fill: currentColor; stroke-width: 1; }
`;

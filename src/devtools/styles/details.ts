export const DETAILS: string = /* css */ `
.details {
  display: flex; flex-direction: column; min-height: 0; overflow: hidden auto; overscroll-behavior: contain;
  border-top: 1px solid var(--edge); container: details / inline-size;
}
.details-head { flex: none; padding: 7px 8px 6px 14px; }
.details-title { display: flex; align-items: center; gap: 8px; }
.details-title .key { font-size: 14px; font-weight: 600; }
.details-title .icon-button { margin-left: auto; }
.body:not([data-layout='beside']) .details-title .icon-button .icon { transform: rotate(90deg); }
.meaning { flex-shrink: 100000; color: var(--muted); }
@container details (width < 440px) {
  .meaning { display: none; }
}
.explanation { color: var(--muted); }
.explanation b { color: var(--text); font-weight: 500; white-space: nowrap; }

.tab-bar { flex: none; display: flex; flex-direction: column; gap: 2px; padding: 2px 14px 0; border-bottom: 1px solid var(--line); }
.actions { flex-wrap: wrap; gap: 4px; }
/* Wide enough for "Resume", so that its neighbours hold still. */
.actions .button:nth-child(2) .label { min-width: 46px; }
[role='tablist'] { display: flex; margin-left: -6px; }
[role='tab'] { position: relative; height: 32px; padding: 0 10px 0 6px; color: var(--muted); font-weight: 500; }
[role='tab']:hover, [role='tab'][aria-selected='true'] { color: var(--text); }
[role='tab'][aria-selected='true']::after { content: ''; position: absolute; inset: auto 10px -1px 6px; border-top: 2px solid var(--accent); }
.dot { position: absolute; top: 7px; right: 3px; border: 3px solid var(--bad-mark); border-radius: 50%; }
[role='tabpanel'] { contain: strict; flex: 1 1 0; min-height: 96px; padding: 10px 14px; overflow: hidden auto; outline-offset: -2px; }
@container details ((500px <= width < 640px) or (width < 400px)) {
  .actions .icon { display: none; }
}
@container details (width < 400px) {
  .actions .button { flex: 1; }
}
@container details (min-width: 500px) {
  .tab-bar { flex-flow: row-reverse wrap; justify-content: space-between; align-items: center; gap: 0; padding: 0 8px 0 14px; }
  [role='tablist'] { margin-right: auto; }
  [role='tab'] { height: 38px; }
}
@container details (500px <= width < 640px) {
  .actions { gap: 3px; }
  .actions .button { padding: 0 5px; }
  [role='tab'] { padding-right: 6px; }
  [role='tab'][aria-selected='true']::after { right: 6px; }
  .dot { right: 0; }
}
@container details (max-width: 440px) {
  .explanation { min-height: 36px; }
}

.stats { display: flex; flex-wrap: wrap; gap: 0 18px; }
.stats div { display: flex; align-items: baseline; gap: 6px; }
.stats dt { color: var(--muted); font-size: 11px; }
.stats dd { font-size: 15px; font-weight: 600; }
@container details (max-width: 440px) {
  .stats { justify-content: space-between; gap: 0 8px; }
  .stats div { flex-direction: column; gap: 0; }
  .stats dd { font-size: 13px; }
}

.timeline { display: grid; grid-template: 104px 18px / auto 1fr; gap: 0 6px; margin: 10px 0 4px; color: var(--muted); font-size: 10px; }
.scale { display: flex; flex-direction: column; justify-content: space-between; min-width: 32px; padding: 7px 0 7px; text-align: right; }
.axis { grid-column: 2; display: flex; justify-content: space-between; }
.plot { position: relative; border-radius: 6px; background: var(--sunken); overflow: hidden; }
.band { position: absolute; top: 0; bottom: 0; min-width: 3px; container: band / inline-size; }
.band[data-circuit='open'] { background: repeating-linear-gradient(135deg, var(--wash) 0 5px, transparent 0 8px); }
.band[data-circuit='half-open'] { z-index: 1; background: var(--wash); }
.band span {
  position: absolute; inset: auto 0 0; height: 16px; border-top: 1px solid var(--mark); background: var(--wash);
  color: var(--tone); font-weight: 600; line-height: 15px; text-align: center; white-space: nowrap;
}
@container band (width < 54px) {
  .band span { font-size: 0; }
}
@container band (width < 12px) {
  .band[data-circuit='half-open'] span { background: var(--mark); }
}
.bars { position: absolute; z-index: 2; inset: 16px 0; border-top: 1px dashed var(--edge); pointer-events: none; }
.bar { position: absolute; bottom: 0; min-width: 5px; min-height: 3px; border-radius: 2px 2px 0 0; background: var(--mark); pointer-events: auto; }
.bar:hover { background: var(--tone); }
.bar .outcome { position: absolute; bottom: calc(100% + 2px); left: calc(50% - 5px); }
.bar .icon { width: 10px; height: 10px; stroke-width: 2.2; }

.log { width: 100%; border-collapse: collapse; table-layout: fixed; }
.log th { color: var(--muted); font-size: 11px; font-weight: 500; text-align: left; }
.log :is(th, td) { height: 24px; padding: 0; border-bottom: 1px solid var(--line); overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.log tr > :nth-child(1) { width: 68px; color: var(--muted); }
.log tr > :nth-child(2) { width: 82px; }
.log tr > :nth-child(3) { width: 62px; padding-right: 14px; text-align: right; }
.log tr > :nth-child(4) { color: var(--muted); }
.log .fault-mark { margin-right: 3px; }

.caption { display: flex; align-items: center; justify-content: space-between; gap: 8px; margin-bottom: 6px; color: var(--muted); }
.caption .search { flex: 1; min-width: 0; max-width: 240px; color: var(--text); }
.caption .buttons { margin-left: auto; }
.tree { font: 11.5px/20px var(--mono); outline: 0; }
[role='treeitem'] { position: relative; display: flex; align-items: start; border-radius: 4px; overflow-wrap: anywhere; }
[role='treeitem'][aria-expanded] { cursor: pointer; }
.entry { min-width: 0; }
[aria-expanded] > .entry { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
[data-match='true'] > .entry { font-weight: 700; }
[data-mark] { --tone: var(--warn); background: var(--warn-bg); }
[data-mark='added'] { --tone: var(--good); background: var(--good-bg); }
[data-mark='removed'] { --tone: var(--bad); background: var(--bad-bg); }
[data-mark='removed'] > .entry { text-decoration: line-through; }
[data-mark]::after {
  content: attr(data-note); flex: none; max-width: 45%; margin-left: auto; padding: 0 6px 0 10px;
  overflow: hidden; color: var(--tone); text-overflow: ellipsis; white-space: nowrap;
}
[role='treeitem']:hover { background: var(--hover); }
.tree:focus-visible [aria-selected='true'] { outline: 2px solid var(--accent); outline-offset: -2px; }
.tree .icon { width: 12px; height: 12px; margin: 4px 3px 0 -15px; color: var(--muted); }
[aria-expanded='true'] > .icon { transform: rotate(90deg); }
[data-type='string'] { color: var(--good); }
[data-type='number'] { color: var(--accent); }
[data-type='keyword'] { color: var(--hue-0); }
[data-type='special'] { color: var(--hue-1); }
[data-type='object'] { color: var(--muted); }
[data-type='unreadable'] { color: var(--bad); }

.error { margin-bottom: 8px; padding: 8px 10px; border: 1px solid var(--line); border-radius: 8px; background: var(--sunken); overflow-wrap: anywhere; }
.error strong { margin-right: 8px; }
.error[data-current='true'] strong { color: var(--bad); }
.error .cause { color: var(--muted); font-weight: 400; }
.error pre { margin-top: 4px; color: var(--muted); font-size: 11px; white-space: pre-wrap; }
.error-body { margin: 6px 0; padding: 4px 6px; border: 1px solid var(--line); border-radius: 6px; background: var(--bg); }
.error-body pre { margin: 0; color: var(--text); }
.error-body p { color: var(--muted); }

.whole-key { display: block; margin-bottom: 8px; padding: 6px 8px; border-radius: 6px; background: var(--sunken); overflow-wrap: anywhere; }
.config { columns: 200px; column-gap: 24px; }
.config div { display: flex; justify-content: space-between; gap: 12px; padding: 3px 0; border-bottom: 1px solid var(--line); break-inside: avoid; }
.config dt { color: var(--muted); font-family: var(--mono); }
.config dd { font-weight: 500; text-align: right; overflow-wrap: anywhere; }
.config [data-unset='true'] { color: var(--muted); font-weight: 400; }
.siblings { display: flex; flex-wrap: wrap; align-items: center; gap: 0 10px; margin-top: 8px; color: var(--muted); }

.holders { margin: 0; padding: 0; list-style: none; }
.holders li { padding: 6px 0; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.holder-name, .holders dl { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 6px; }
.holder-name .tag { border-color: currentColor; color: var(--accent); }
.holders dl { gap: 0 16px; margin-top: 2px; }
.holders dl div { display: flex; align-items: baseline; gap: 6px; }
.holders dt { color: var(--muted); font: 11.5px/18px var(--mono); }
.holders dd { position: relative; }
.holders s { color: var(--muted); }

.editor { display: flex; flex-direction: column; gap: 3px; height: 100%; min-height: 120px; }
.editor textarea {
  flex: 1; padding: 6px 8px; border: 1px solid var(--edge); border-radius: 6px; background: var(--sunken);
  font: 11.5px/18px var(--mono); resize: none;
}
.editor [aria-invalid='true'] { border-color: var(--bad-mark); }
.editor .buttons { justify-content: end; }
.editor p { color: var(--bad); overflow-wrap: anywhere; }
.editor .button.inject { margin-left: 0; }

.fault-form {
  flex: none; display: flex; flex-wrap: wrap; align-items: center; gap: 6px; padding: 7px 14px;
  border-top: 1px solid var(--line); background: var(--sunken);
}
.fault-form p { width: 100%; color: var(--warn); }
.fault-form .select:first-child { flex: 1 1 90px; max-width: 170px; }
.amount { display: flex; align-items: baseline; gap: 4px; padding-right: 7px; color: var(--muted); }
.amount input { appearance: textfield; max-width: 64px; height: 24px; padding: 0 0 0 4px; border: 0; background: none; color: var(--text); text-align: right; outline: 0; }
.amount input::-webkit-inner-spin-button { display: none; }
.amount:focus-within { outline: 2px solid var(--accent); outline-offset: -1px; }
.button.inject { margin-left: auto; border-color: currentColor; background: var(--fault-bg); color: var(--fault); }
.button.inject .icon { color: inherit; }
@container details (max-width: 440px) {
  .fault-form { gap: 4px; padding-inline: 10px; }
  .inject .noun, .inject .icon { display: none; }
}
`;

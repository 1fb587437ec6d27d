export const BASE: string = /* css */ `
/* Only an important rule of the shadow tree outranks the page's rules for the host. */
:host([data-routine-devtools='overlay']) { all: initial !important; display: contents !important; }
:host([data-routine-devtools='overlay'])::before,
:host([data-routine-devtools='overlay'])::after { content: none !important; }
:host([data-routine-devtools='panel']) {
  display: block; width: -moz-available; width: -webkit-fill-available; width: stretch; height: 480px;
}

:host([data-routine-devtools='window']) { display: block; }

/* Inherited properties cross a shadow root; they stop here. */
.root {
  all: initial; direction: ltr; display: block;
  font: 12px/18px Inter, ui-sans-serif, system-ui, -apple-system, 'Segoe UI', sans-serif;
  font-variant-numeric: tabular-nums;
  -webkit-font-smoothing: antialiased; -webkit-text-size-adjust: 100%;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
}
:host([data-routine-devtools='panel']) .root, .root > div { height: 100%; }
:host([data-routine-devtools='overlay']) .root { position: absolute; }
.root::backdrop { display: none; }
[data-theme] { color: var(--text); }
[data-theme] * { scrollbar-width: thin; scrollbar-color: var(--edge) transparent; }

*, ::before, ::after { box-sizing: border-box; }
p, dl, dd, pre { margin: 0; }
b, strong { font-weight: 600; }
code, pre { font: 11.5px/18px var(--mono); }
/* A blank window is in quirks mode, where a table inherits neither. */
button, input, select, textarea, table, form { margin: 0; font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }

.icon {
  flex: none; width: 14px; height: 14px; fill: none; stroke: currentColor;
  stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round;
}
.key { font-weight: 500; font-variant-numeric: normal; }
.clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.key-name { display: flex; min-width: 0; }
.key-name .clip { white-space: pre; }
.key-name .key-start { flex-shrink: 1000000; min-width: 4ch; }
.key-words { white-space: pre; }
.key-words b { font-weight: inherit; }
.key-words span { display: inline-block; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.quiet { padding: 16px 0; color: var(--muted); text-align: center; }

.notice {
  flex: 1; display: flex; flex-direction: column; align-items: center; justify-content: safe center;
  gap: 8px; min-height: 0; padding: 16px; overflow: auto; color: var(--muted); text-align: center;
}
.notice strong { color: var(--text); font-size: 14px; }
.notice .sample {
  margin: 4px 0; padding: 8px 12px; border: 1px solid var(--line); border-radius: 8px;
  background: var(--sunken); color: var(--text);
}
.emblem { display: flex; padding: 12px; border-radius: 50%; background: var(--selected); color: var(--accent); }
.emblem .icon { width: 22px; height: 22px; }
`;

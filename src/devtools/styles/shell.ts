export const SHELL: string = /* css */ `
.logo {
  flex: none; display: grid; place-items: center; width: 22px; height: 22px; border-radius: 6px;
  background: linear-gradient(140deg, #6d6df6, #4338ca); color: #fff;
}
.logo .icon { stroke-width: 1.8; }

.launcher, .dock { position: fixed; z-index: 2147483000; background: var(--bg); }
.launcher {
  right: 16px; bottom: 16px; display: flex; align-items: center; gap: 4px; padding: 4px;
  border: 1px solid var(--edge); border-radius: 22px; box-shadow: 0 4px 16px var(--shadow);
  transition: transform 0.12s;
}
.launcher[data-position='left'] { right: auto; left: 16px; }
.launcher:hover { transform: translateY(-1px); }
.launcher:focus-visible { outline-offset: 2px; }
.launcher .logo { width: 32px; height: 32px; border-radius: 50%; }
.launcher .logo .icon { width: 18px; height: 18px; }
.badge {
  display: flex; align-items: center; gap: 5px; height: 32px; padding: 0 12px 0 10px;
  border-radius: 16px; background: #cf2a37; color: #fff; font-size: 13px; font-weight: 600;
}
.badge[data-tone='fault'] { background: #9327c2; }

.dock, .embedded { display: flex; flex-direction: column; }
.dock { border: 0 solid var(--edge); box-shadow: 0 0 28px var(--shadow); outline: 0; animation: appear 0.14s ease-out; }
.dock[data-position='bottom'] { inset: auto 0 0; border-top-width: 1px; --from: 0, 12px; }
.dock[data-position='left'] { inset: 0 auto 0 0; max-width: 100%; border-right-width: 1px; --from: -12px, 0; }
.dock[data-position='right'] { inset: 0 0 0 auto; max-width: 100%; border-left-width: 1px; --from: 12px, 0; }
@keyframes appear { from { transform: translate(var(--from)); } }
.embedded { height: 100%; border: 1px solid var(--edge); border-radius: 10px; background: var(--bg); overflow: hidden; isolation: isolate; }

.resize { position: absolute; z-index: 3; outline: 0; touch-action: none; user-select: none; -webkit-user-select: none; }
.resize::after { content: ''; position: absolute; transition: background-color 0.12s; }
.resize:is(:hover, :active, :focus-visible)::after { background: var(--accent); }
.resize[aria-orientation='horizontal'] { inset: -5px 0 auto; height: 10px; cursor: ns-resize; }
.resize[aria-orientation='horizontal']::after { inset: 3px 0 4px; }
.resize[aria-orientation='vertical'] { top: 0; bottom: 0; width: 10px; cursor: ew-resize; }
.resize[aria-orientation='vertical']::after { inset: 0 3px; }
[data-position='left'] > .resize { right: -5px; }
[data-position='right'] > .resize { left: -5px; }

.panel { flex: 1; display: flex; flex-direction: column; min-height: 0; container: panel / inline-size; }
.header {
  flex: none; display: flex; align-items: center; gap: 8px; height: 42px; padding: 0 8px 0 12px;
  border-bottom: 1px solid var(--line); background: var(--sunken);
}
.title { font-size: 13px; }
.summary { min-width: 0; overflow: hidden; color: var(--muted); text-overflow: ellipsis; white-space: nowrap; }
.summary b { color: var(--bad); font-weight: 500; }
.header .buttons { margin-left: auto; }

.fault-bar {
  display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; max-height: 96px; padding: 4px 12px;
  overflow: auto; border-bottom: 1px solid var(--line); background: var(--fault-bg); color: var(--fault);
}
.fault-bar strong { display: flex; align-items: center; gap: 5px; }
.fault-bar .link { color: inherit; }
.fault-chip {
  display: flex; align-items: center; gap: 6px; max-width: 100%; padding-left: 10px;
  border-radius: 12px; background: var(--bg); color: var(--text); white-space: nowrap;
}
.fault-chip .icon-button { width: 24px; height: 24px; border-radius: 50%; }

.body { flex: 1; display: grid; grid-template: minmax(0, 1fr) / minmax(0, 1fr); min-height: 0; }
.body[data-layout='beside'] { grid-template-columns: minmax(0, 1fr) clamp(504px, 40%, 760px); }
.body[data-layout='stacked'] { grid-template-rows: fit-content(42%) minmax(0, 1fr); }
.body[data-layout='focused'] { grid-template-rows: 52px minmax(0, 1fr); }
.body[data-layout='focused'] .filters, .body[data-layout='focused'] .keys .notice strong { display: none; }
.body[data-layout='beside'] .details { border-top: 0; border-left: 1px solid var(--edge); }

@container panel (max-width: 760px) {
  .header .button { width: 26px; padding: 0; }
  .header .label { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  .summary b { display: none; }
}
@container panel (max-width: 470px) {
  .header { gap: 6px; }
  .header .buttons { gap: 4px; }
  .overlay .title, .overlay .summary { display: none; }
}
`;

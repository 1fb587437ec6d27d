'use client';

import { useState, type ReactElement } from 'react';
import { EMBEDDED_SETTINGS } from './model/settings.js';
import { Panel, useView } from './panel/panel.js';
import { ThemeSwitch } from './panel/switches.js';
import type { RoutineDevtoolsPanelProps } from './props.js';
import { Boundary, showCrash } from './shell/boundary.js';
import { Shadow } from './shell/shadow.js';
import { useMonitor } from './shell/use-monitor.js';
import { useSettings } from './shell/use-settings.js';

function Embedded({ group, theme }: RoutineDevtoolsPanelProps): ReactElement {
  const monitor = useMonitor(group);
  const view = useView();
  const [settings, change] = useSettings(EMBEDDED_SETTINGS, {});
  const shownTheme = theme ?? settings.theme ?? 'system';
  return (
    <div className="embedded" data-theme={shownTheme} role="group" aria-label="Routine devtools">
      <Boundary fallback={showCrash}>
        <Panel monitor={monitor} view={view} sort={settings.sort} onSettings={change}>
          {!theme && <ThemeSwitch theme={shownTheme} onChange={(theme) => change({ theme })} />}
        </Panel>
      </Boundary>
    </div>
  );
}

/** The panel alone, to embed in a page. */
export function RoutineDevtoolsPanel(props: RoutineDevtoolsPanelProps): ReactElement {
  const { group, theme, style, className } = props;
  const [host, setHost] = useState<HTMLElement | null>(null);
  return (
    <div ref={setHost} style={style} className={className} data-routine-devtools="panel">
      {host && (
        <Boundary>
          <Shadow host={host}>
            <Embedded group={group} theme={theme} />
          </Shadow>
        </Boundary>
      )}
    </div>
  );
}

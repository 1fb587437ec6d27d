'use client';

import { useState, type ReactElement } from 'react';
import { summarizeError } from './model/describe-error.js';
import { EMBEDDED_FAULTS } from './model/kept-faults.js';
import type { Monitor } from './model/monitor.js';
import { EMBEDDED_SETTINGS } from './model/settings.js';
import { Panel, useView } from './panel/panel.js';
import { ThemeSwitch } from './panel/switches.js';
import type { RoutineDevtoolsPanelProps } from './props.js';
import { Boundary, showCrash } from './shell/boundary.js';
import { Shadow } from './shell/shadow.js';
import { useMonitor } from './shell/use-monitor.js';
import { useSettings } from './shell/use-settings.js';

type Props = Pick<RoutineDevtoolsPanelProps, 'group' | 'theme'>;

function Embedded({ monitor, theme }: Props & { monitor: Monitor }): ReactElement {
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

function InHost({ host, group, theme }: Props & { host: HTMLElement | null }): ReactElement | null {
  // It does not wait for the host, which comes a render later, or it would miss the first runs.
  const monitor = useMonitor(group, EMBEDDED_FAULTS);
  return (
    host && (
      <Shadow host={host}>
        <Embedded monitor={monitor} theme={theme} />
      </Shadow>
    )
  );
}

/** The panel alone, to embed in a page. */
export function RoutineDevtoolsPanel(props: RoutineDevtoolsPanelProps): ReactElement {
  const { group, theme, style, className } = props;
  const [host, setHost] = useState<HTMLElement | null>(null);
  return (
    <div ref={setHost} style={style} className={className} data-routine-devtools="panel">
      <Boundary fallback={(error) => <p role="alert">{summarizeError(error)}</p>}>
        <InHost {...{ host, group, theme }} />
      </Boundary>
    </div>
  );
}

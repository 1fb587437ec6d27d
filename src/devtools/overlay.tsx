'use client';

import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { OVERLAY_FAULTS } from './model/kept-faults.js';
import type { Monitor } from './model/monitor.js';
import { OVERLAY_SETTINGS } from './model/settings.js';
import { IconButton } from './panel/controls.js';
import { Panel, useView } from './panel/panel.js';
import { DockSwitch, ThemeSwitch } from './panel/switches.js';
import type { RoutineDevtoolsProps } from './props.js';
import { Boundary, showCrash } from './shell/boundary.js';
import { Dock } from './shell/dock.js';
import { Launcher } from './shell/launcher.js';
import { stayUsableBesideModals } from './shell/modals.js';
import { Shadow } from './shell/shadow.js';
import { useMonitor } from './shell/use-monitor.js';
import { usePopOut } from './shell/use-pop-out.js';
import { useSettings } from './shell/use-settings.js';

interface Props extends RoutineDevtoolsProps {
  monitor: Monitor;
  host: HTMLElement;
}

function Overlay({ monitor, host, initialOpen = false, corner, ...given }: Props): ReactElement {
  const view = useView();
  const popOut = usePopOut();
  const [settings, change] = useSettings(OVERLAY_SETTINGS, given);
  const [opensAtFirst] = useState(initialOpen);
  // Focus follows the user's own toggling, and is never taken as the page loads.
  const [hasToggled, setHasToggled] = useState(false);
  useEffect(() => stayUsableBesideModals(host), [host]);

  const { isOpen = opensAtFirst, position = 'bottom', theme = 'system' } = settings;
  const setOpen = (isOpen: boolean): void => {
    setHasToggled(true);
    change({ isOpen });
  };
  const close = (): void => setOpen(false);
  const dimension = position === 'bottom' ? 'height' : 'width';

  const showPanel = (placing: ReactNode, exit: ReactNode): ReactElement => (
    <Boundary fallback={(error, retry) => showCrash(error, retry, exit)}>
      <Panel monitor={monitor} view={view} sort={settings.sort} onSettings={change}>
        {placing}
        <ThemeSwitch theme={theme} onChange={(theme) => change({ theme })} />
        {exit}
      </Panel>
    </Boundary>
  );

  return (
    <aside className="overlay" data-theme={theme} aria-label="Routine devtools">
      {isOpen && !popOut.host ? (
        <Dock
          position={position}
          size={settings[dimension]}
          takesFocus={hasToggled}
          onResize={(size) => change({ [dimension]: size })}
          onClose={close}
        >
          {showPanel(
            <>
              <DockSwitch position={position} onChange={(position) => change({ position })} />
              <IconButton icon="pop-out" label="Pop out" onClick={popOut.open} />
            </>,
            <IconButton icon="close" label="Close devtools" onClick={close} />,
          )}
          {popOut.isBlocked && (
            <p className="refusal" role="alert">
              The browser blocked the window. Allow pop-ups for this page, and try again.
            </p>
          )}
        </Dock>
      ) : (
        <Launcher
          monitor={monitor}
          corner={corner ?? (position === 'left' ? 'bottom-left' : 'bottom-right')}
          takesFocus={hasToggled && !popOut.host}
          onOpen={popOut.host ? popOut.open : () => setOpen(true)}
        />
      )}
      {popOut.host && (
        <Shadow host={popOut.host}>
          <main className="window" data-theme={theme}>
            <h1 className="unseen">Routine devtools</h1>
            {showPanel(
              null,
              <IconButton icon="pop-in" label="Back to the page" onClick={popOut.close} />,
            )}
          </main>
        </Shadow>
      )}
    </aside>
  );
}

function InBody(props: RoutineDevtoolsProps): ReactElement | null {
  // In `Overlay`, which mounts a render later, it would miss the app's first runs.
  const monitor = useMonitor(props.group, OVERLAY_FAULTS);
  const [host, setHost] = useState<HTMLElement>();
  useEffect(() => {
    // In the body, no ancestor can clip or transform it, and it takes no place in the app's layout.
    const element = document.body.appendChild(document.createElement('div'));
    element.dataset.routineDevtools = 'overlay';
    // eslint-disable-next-line react-hooks/set-state-in-effect -- the first render must match the server's
    setHost(element);
    return () => element.remove();
  }, []);

  if (!host) return null;
  return (
    <Shadow host={host}>
      <Overlay {...props} monitor={monitor} host={host} />
    </Shadow>
  );
}

/** A launcher that opens the panel over the page. */
export function RoutineDevtools(props: RoutineDevtoolsProps): ReactElement | null {
  return (
    <Boundary>
      <InBody {...props} />
    </Boundary>
  );
}

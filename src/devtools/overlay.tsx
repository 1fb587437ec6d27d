'use client';

import { useEffect, useState, type ReactElement } from 'react';
import { OVERLAY_SETTINGS } from './model/settings.js';
import { IconButton } from './panel/controls.js';
import { Panel, useView } from './panel/panel.js';
import { DockSwitch, ThemeSwitch } from './panel/switches.js';
import type { RoutineDevtoolsProps } from './props.js';
import { Boundary, showCrash } from './shell/boundary.js';
import { Dock } from './shell/dock.js';
import { Launcher } from './shell/launcher.js';
import { Shadow } from './shell/shadow.js';
import { useMonitor } from './shell/use-monitor.js';
import { useSettings } from './shell/use-settings.js';

function Overlay({ group, initialOpen = false, ...given }: RoutineDevtoolsProps): ReactElement {
  const monitor = useMonitor(group);
  const view = useView();
  const [settings, change] = useSettings(OVERLAY_SETTINGS, given);
  const [opensAtFirst] = useState(initialOpen);
  // Focus follows the user's own toggling, and is never taken as the page loads.
  const [hasToggled, setHasToggled] = useState(false);
  const { isOpen = opensAtFirst, position = 'bottom', theme = 'system' } = settings;
  const setOpen = (isOpen: boolean): void => {
    setHasToggled(true);
    change({ isOpen });
  };
  const close = (): void => setOpen(false);
  const closeButton = <IconButton icon="close" label="Close devtools" onClick={close} />;
  const dimension = position === 'bottom' ? 'height' : 'width';

  return (
    <aside className="overlay" data-theme={theme} aria-label="Routine devtools">
      {isOpen ? (
        <Dock
          position={position}
          size={settings[dimension]}
          takesFocus={hasToggled}
          onResize={(size) => change({ [dimension]: size })}
          onClose={close}
        >
          <Boundary fallback={(error, retry) => showCrash(error, retry, closeButton)}>
            <Panel monitor={monitor} view={view} sort={settings.sort} onSettings={change}>
              <DockSwitch position={position} onChange={(position) => change({ position })} />
              <ThemeSwitch theme={theme} onChange={(theme) => change({ theme })} />
              {closeButton}
            </Panel>
          </Boundary>
        </Dock>
      ) : (
        <Launcher
          monitor={monitor}
          position={position}
          takesFocus={hasToggled}
          onOpen={() => setOpen(true)}
        />
      )}
    </aside>
  );
}

/** A launcher that opens the panel over the page. */
export function RoutineDevtools(props: RoutineDevtoolsProps): ReactElement | null {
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
    <Boundary>
      <Shadow host={host}>
        <Overlay {...props} />
      </Shadow>
    </Boundary>
  );
}

'use client';

import type { ReactElement } from 'react';
import type { DevtoolsPosition, DevtoolsTheme } from '../props.js';
import { Choice } from './controls.js';
import { Icon, type IconName } from './icon.js';

function withIcons<T extends IconName>(labels: Record<T, string>) {
  return (Object.keys(labels) as T[]).map((value) => ({
    value,
    label: labels[value],
    content: <Icon name={value} />,
  }));
}

export function ThemeSwitch(props: {
  theme: DevtoolsTheme;
  onChange: (theme: DevtoolsTheme) => void;
}): ReactElement {
  return (
    <Choice
      label="Theme"
      className="segments"
      value={props.theme}
      options={withIcons({ light: 'Light theme', system: 'System theme', dark: 'Dark theme' })}
      onChange={props.onChange}
    />
  );
}

export function DockSwitch(props: {
  position: DevtoolsPosition;
  onChange: (position: DevtoolsPosition) => void;
}): ReactElement {
  return (
    <Choice
      label="Dock"
      className="segments"
      value={props.position}
      options={withIcons({ left: 'Dock left', bottom: 'Dock bottom', right: 'Dock right' })}
      onChange={props.onChange}
    />
  );
}

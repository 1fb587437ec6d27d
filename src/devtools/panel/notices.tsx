'use client';

import type { ReactElement } from 'react';
import { Button } from './controls.js';
import { Icon } from './icon.js';

export function NoKeys(): ReactElement {
  return (
    <div className="notice">
      <span className="emblem">
        <Icon name="pulse" />
      </span>
      <strong>Nothing is polling yet</strong>
      <p>Each key shows here as soon as a component holds it.</p>
      <code className="sample">{"useRoutine('prices', { operation, interval: 5000 })"}</code>
      <p>
        Is your app polling already? Give the devtools the same <code>group</code>.
      </p>
    </div>
  );
}

export function NoMatch({ onClear }: { onClear: () => void }): ReactElement {
  return (
    <div className="notice">
      <strong>No key matches</strong>
      <Button icon="close" label="Clear filters" onClick={onClear} />
    </div>
  );
}

import { useId } from 'react';
import { MODES, type Mode } from '../api/types.ts';

const TEXT: Record<Mode, [label: string, meaning: string]> = {
  healthy: ['Healthy', 'Answers in about 100 ms.'],
  slow: ['Slow', 'Answers after 1.5 s. Runs never overlap.'],
  flaky: ['Flaky', 'Fails half of the requests. It is not down.'],
  500: ['500', 'Fails every request.'],
  hang: ['Hang', 'Never answers. The client has to give up.'],
  429: ['429', 'Refuses, and says when to come back in Retry-After.'],
};

interface ModeSwitchProps {
  mode: Mode | undefined;
  onChange: (mode: Mode) => void;
}

export function ModeSwitch({ mode, onChange }: ModeSwitchProps) {
  const name = useId();
  return (
    <div>
      <div className="modes" role="radiogroup" aria-label="How the server answers">
        {MODES.map((choice) => (
          <label key={choice} data-mode={choice}>
            <input
              type="radio"
              name={name}
              checked={choice === mode}
              onChange={() => onChange(choice)}
            />
            {TEXT[choice][0]}
          </label>
        ))}
      </div>
      <p className="meaning">{mode ? TEXT[mode][1] : 'Connecting…'}</p>
    </div>
  );
}

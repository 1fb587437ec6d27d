import { useRef, useState } from 'react';
import { fetchJson, useRoutine } from 'use-routine';
import type { Flags } from '../demo/api/types.ts';
import { Switch } from '../demo/parts/switch.tsx';

export function FeatureFlags({ interval }: { interval: number }) {
  const { data, setData, pause, resume, trigger } = useRoutine('flags', {
    operation: ({ signal }) => fetchJson<Flags>('/api/flags', { signal }),
    interval,
  });
  const [message, setMessage] = useState('');
  const writes = useRef(0);

  async function save(name: string, isOn: boolean) {
    // A poll that starts during the write could still bring the old value.
    writes.current++;
    pause();
    setData((flags) => ({ ...flags, [name]: isOn }));
    setMessage('Saving…');
    try {
      const body = JSON.stringify({ [name]: isOn });
      await fetchJson('/api/flags', { method: 'PATCH', body, signal: AbortSignal.timeout(5_000) });
      setMessage('Saved.');
    } catch {
      setData((flags) => ({ ...flags, [name]: !isOn }));
      setMessage(`Could not save, so “${name}” went back.`);
    }
    if (--writes.current === 0) {
      void trigger();
      resume();
    }
  }

  return (
    <div>
      {Object.entries(data ?? {}).map(([name, isOn]) => (
        <Switch key={name} label={name} checked={isOn} onChange={(next) => void save(name, next)} />
      ))}
      <p className="muted" aria-live="polite">
        {message}
      </p>
    </div>
  );
}

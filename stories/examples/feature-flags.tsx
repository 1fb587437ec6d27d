import { useState } from 'react';
import { fetchJson, useRoutine } from 'use-routine';

export function FeatureFlags({ interval }: { interval: number }) {
  const { data, setData } = useRoutine('flags', {
    operation: ({ signal }) => fetchJson<Record<string, boolean>>('/api/flags', { signal }),
    interval,
  });
  const [message, setMessage] = useState('');

  function save(name: string, isOn: boolean) {
    const request = fetchJson('/api/flags', {
      method: 'PATCH',
      body: JSON.stringify({ [name]: isOn }),
      // Polling waits for the write, so the write must end.
      signal: AbortSignal.timeout(5_000),
    });
    setData((flags) => ({ ...flags, [name]: isOn }), { during: request });
    setMessage('Saving…');
    request.then(
      () => setMessage('Saved.'),
      () => setMessage(`Could not save “${name}”.`),
    );
  }

  return (
    <div>
      {Object.entries(data ?? {}).map(([name, isOn]) => (
        <label key={name}>
          <input type="checkbox" role="switch" checked={isOn} onChange={() => save(name, !isOn)} />
          {name}
        </label>
      ))}
      <p className="muted" aria-live="polite">
        {message}
      </p>
    </div>
  );
}

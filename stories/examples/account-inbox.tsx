import { useState } from 'react';
import { fetchJson, useRoutine, useRoutineGroup } from 'use-routine';

export function AccountInbox() {
  const { clear } = useRoutineGroup();
  const [user, setUser] = useState('sales');
  // As with a session cookie, the key does not say whose inbox this is.
  const { data } = useRoutine('inbox', {
    operation: ({ signal }) => fetchJson<{ latest: string }>(`/api/inbox?user=${user}`, { signal }),
    interval: 2_000,
  });

  function signIn(next: string) {
    setUser(next);
    clear();
  }

  return (
    <>
      <div className="buttons">
        {['sales', 'support'].map((name) => (
          <button key={name} disabled={name === user} onClick={() => signIn(name)}>
            Sign in as {name}
          </button>
        ))}
      </div>
      <figure>
        <figcaption>Latest message</figcaption>
        <p>{data?.latest ?? '…'}</p>
      </figure>
    </>
  );
}

import { HttpError, useRoutineBreaker } from 'use-routine';
import { useNow } from './use-now.ts';

function Countdown({ to }: { to: number }) {
  const seconds = Math.max(0, Math.ceil((to - useNow()) / 1000));
  return <>Next try in {seconds} s</>;
}

/** Shows while the circuit of the named breaker is not closed. */
export function OutageBanner({ breaker }: { breaker: string }) {
  const { state, retryAt, error, retryNow } = useRoutineBreaker(breaker);
  if (state === 'closed') return null;
  // Nothing goes out inside a Retry-After, so a button would only disappoint.
  const isLimited = error instanceof HttpError && error.status === 429;

  return (
    <div className="banner" role="group" aria-label={`Outage of ${breaker}`}>
      <p>
        <b role="alert">
          The {breaker} API {isLimited ? 'asked us to wait.' : 'is not answering.'}
        </b>{' '}
        <span>{state === 'open' && retryAt ? <Countdown to={retryAt} /> : 'Trying…'}</span>
      </p>
      {!isLimited && <button onClick={retryNow}>Try now</button>}
    </div>
  );
}

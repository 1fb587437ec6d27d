import { useState } from 'react';
import {
  useRoutine,
  useRoutineState,
  useSuspenseRoutine,
  type UseRoutineResult,
} from '../index.js';

// The test puts this file through the React Compiler.

interface Props {
  id: string;
  load: (id: string) => Promise<string>;
}

export function Destructured({ id, load }: Props) {
  const { data, trigger } = useRoutine(id, { operation: () => load(id), interval: 1000 });
  return <button onClick={trigger}>{data}</button>;
}

function Details({ result }: { result: UseRoutineResult<string> }) {
  const [isOpen, setOpen] = useState(false);
  return <button onClick={() => setOpen(true)}>{isOpen ? result.failures : result.data}</button>;
}

export function PassedWhole({ id, load }: Props) {
  const result = useRoutine(id, { operation: () => load(id), interval: 1000 });
  return <Details result={result} />;
}

export function Selected({ id }: Props) {
  const label = useRoutineState(id, (state) => `${id}: ${state.status}`);
  return <p>{label}</p>;
}

export function Suspending({ id, load }: Props) {
  const result = useSuspenseRoutine(id, { operation: () => load(id), interval: 1000 });
  return <p>{result.data}</p>;
}

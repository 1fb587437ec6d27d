import { RoutineDevtools } from 'use-routine/devtools/production';

// Ships the panel on purpose, to prove that the tests would find it.
export default function Page() {
  return <RoutineDevtools />;
}

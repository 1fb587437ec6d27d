const REACT = ['react', 'react-dom'];

/** Minified and gzipped, with every dependency but React. */
function budget(entry, imported, limit) {
  const name = `${imported} from ${entry}`;
  return { name, path: `dist/${entry}`, import: imported, limit, gzip: true, ignore: REACT };
}

export default [
  budget('index.js', '{ useRoutine }', '18.7 kB'),
  budget('index.js', '{ useRoutine, useRoutineState, useSuspenseRoutine, fetchJson }', '24.2 kB'),
  budget('core/index.js', '{ Routine }', '7.9 kB'),
  budget('core/index.js', '{ createGroup }', '18 kB'),
  budget('core/index.js', '{ createGroup, shareAcrossTabs }', '27.1 kB'),
  budget('core/index.js', '{ fetchJson }', '2.5 kB'),
  budget('tanstack/index.js', '{ guardQueries }', '24.2 kB'),
  budget('devtools/index.js', '{ RoutineDevtools, RoutineDevtoolsPanel }', '300 B'),
  budget('devtools/production.js', '{ RoutineDevtools }', '62.5 kB'),
];

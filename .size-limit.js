const REACT = ['react', 'react-dom'];

/** Minified and gzipped, with every dependency but React. */
function budget(entry, imported, limit) {
  const name = `${imported} from ${entry}`;
  return { name, path: `dist/${entry}`, import: imported, limit, gzip: true, ignore: REACT };
}

export default [
  budget('index.js', '{ useRoutine }', '14.9 kB'),
  budget('index.js', '{ useRoutine, useRoutineState, useSuspenseRoutine, fetchJson }', '20 kB'),
  budget('core/index.js', '{ Routine }', '6.2 kB'),
  budget('core/index.js', '{ createGroup }', '14 kB'),
  budget('core/index.js', '{ createGroup, shareAcrossTabs }', '22.9 kB'),
  budget('core/index.js', '{ fetchJson }', '1.9 kB'),
  budget('tanstack/index.js', '{ guardQueries }', '18.2 kB'),
  budget('devtools/index.js', '{ RoutineDevtools, RoutineDevtoolsPanel }', '300 B'),
  budget('devtools/production.js', '{ RoutineDevtools }', '52.5 kB'),
];

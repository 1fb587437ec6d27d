// Prints how many default groups the entry points and both module formats have between them.
import { createRequire } from 'node:module';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';

const groups = [];
for (const load of [(name) => import(name), createRequire(import.meta.url)]) {
  const main = await load('use-routine');
  const core = await load('use-routine/core');
  groups.push(main.getGroup(), core.getGroup());
  renderToString(createElement(() => void groups.push(main.useRoutineGroup())));

  for (const entry of ['use-routine/devtools', 'use-routine/devtools/production']) {
    renderToString(createElement((await load(entry)).RoutineDevtools));
  }
}
console.log(JSON.stringify({ asked: groups.length, distinct: new Set(groups).size }));

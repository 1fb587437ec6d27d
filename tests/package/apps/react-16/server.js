// Loads each entry point in both formats, with no bundler, and prints the page's HTML.
import { createRequire } from 'node:module';
import React from 'react';
import ReactDOMServer from 'react-dom/server.js';
import { App } from './app.js';

for (const load of [(name) => import(name), createRequire(import.meta.url)]) {
  for (const entry of ['', '/core', '/devtools', '/devtools/production', '/testing']) {
    await load(`use-routine${entry}`);
  }
}
console.log(ReactDOMServer.renderToStaticMarkup(React.createElement(App)));

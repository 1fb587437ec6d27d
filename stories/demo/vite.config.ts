import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { sourceAliases } from '../../source-aliases.ts';
import { createApi } from './api/create-api.ts';
import { toNodeListener } from './api/node-listener.ts';

const demoApi: Plugin = {
  name: 'demo-api',
  configureServer({ middlewares }) {
    const listener = toNodeListener(createApi());
    middlewares.use((request, response, next) => {
      // The modules of the `api` folder have the same prefix, and an extension.
      if (/^\/api\/[^.?]*(\?|$)/.test(request.url ?? '')) listener(request, response);
      else next();
    });
  },
};

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  plugins: [react(), demoApi],
  resolve: { alias: sourceAliases },
  server: { host: '127.0.0.1' },
});

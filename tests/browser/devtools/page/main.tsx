import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot, type Root } from 'react-dom/client';
import * as library from 'use-routine';
import { App, seen, type Scene } from './app.tsx';

const container = document.getElementById('root')!;
let root: Root | undefined;
let scene: Scene = {};

const app = {
  ...library,
  seen,
  /** Replace it before the first `show`. */
  group: library.getGroup(),
  /** Renders the scene with these changes. */
  show(changes: Scene) {
    scene = { ...scene, ...changes };
    root ??= createRoot(container);
    flushSync(() => root!.render(<App group={app.group} scene={scene} />));
  },
  hydrate(served: Scene) {
    root = hydrateRoot(container, <App scene={served} />);
  },
  /** Holds a key outside React. It runs at once, and then only on trigger unless told otherwise. */
  hold: (key: string, config?: Partial<library.Config>) =>
    app.group.startLoop({ key, operation: () => key, interval: Infinity, ...config }),
};

declare global {
  interface Window {
    app: typeof app;
  }
}
window.app = app;

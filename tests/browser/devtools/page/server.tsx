import { renderToString } from 'react-dom/server';
import { App, type Scene } from './app.tsx';

export const render = (scene: Scene) => renderToString(<App scene={scene} />);

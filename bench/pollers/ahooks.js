import { defaults } from '../libraries/ahooks.js';
import { inReact } from './in-react.js';

export const open = inReact(defaults);

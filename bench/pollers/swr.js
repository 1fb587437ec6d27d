import { defaults } from '../libraries/swr.js';
import { inReact } from './in-react.js';

export const open = inReact(defaults);

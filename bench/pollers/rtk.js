import { defaults } from '../libraries/rtk.js';
import { inReact } from './in-react.js';

export const open = inReact(defaults);

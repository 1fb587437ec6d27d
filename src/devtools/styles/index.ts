import { BASE } from './base.js';
import { CONTROLS } from './controls.js';
import { DETAILS } from './details.js';
import { LIST } from './list.js';
import { PREFERENCES } from './preferences.js';
import { SHELL } from './shell.js';
import { THEME } from './theme.js';

/** All lengths are in px: `rem` would follow the app's root font. */
export const STYLES = THEME + BASE + CONTROLS + SHELL + LIST + DETAILS + PREFERENCES;

import { fetchJson, getGroup } from 'use-routine/core';
import poll from './poll.cjs';

poll({ fetchJson, getGroup });

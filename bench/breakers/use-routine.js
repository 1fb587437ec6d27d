import { Routine } from 'use-routine';

const routine = new Routine();
export const call = (operation) => routine.execute(operation);

/** A slider for a time in ms. */
export function timeControl(description: string, min = 250, max = 5_000) {
  return { description, control: { type: 'range', min, max, step: 250 } } as const;
}

/** A slider for a whole number. */
export function countControl(description: string, min: number, max: number) {
  return { description, control: { type: 'range', min, max, step: 1 } } as const;
}

export const interval = timeControl('The wait from the end of one run to the next, in ms.');

import { waitFor, within } from 'storybook/test';

/** Queries for what is inside the devtools, whose shadow root hides it from the usual ones. */
export function withinDevtools(kind: 'panel' | 'overlay') {
  return waitFor(() => {
    const { shadowRoot } = document.querySelector(`[data-routine-devtools="${kind}"]`) ?? {};
    const root = shadowRoot?.querySelector<HTMLElement>('[aria-label="Routine devtools"]');
    if (!root) throw new Error(`The ${kind} has not rendered`);
    return within(root);
  });
}

export const theme = {
  description: 'The colours of the devtools.',
  control: 'inline-radio',
  options: ['light', 'dark', 'system'],
} as const;

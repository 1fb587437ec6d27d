import type { StoryContextForEnhancers, StrictArgTypes } from 'storybook/internal/types';

/** What the library does when an option is left out. */
const OPTIONS: Record<string, string> = {
  concurrency: 'no limit',
  corner: "'bottom-right'",
  errorInterval: 'none',
  giveUpAfter: 'none',
  immediate: 'true',
  interval: 'required',
  keepPreviousData: 'false',
  position: "'bottom'",
  resetTimeout: 'backoff()',
  staleTime: '0',
  theme: "'system'",
  threshold: '3, or more if flaky',
  timeout: '30000',
  whenHidden: "'pause'",
  whenOffline: "'pause'",
};

/** Fills the Default column. A control that is no option of the library gives its first value. */
export function withDefaults({ argTypes, initialArgs }: StoryContextForEnhancers): StrictArgTypes {
  return Object.fromEntries(
    Object.entries(argTypes).map(([name, argType]) => {
      const summary = OPTIONS[name] ?? `${JSON.stringify(initialArgs[name])} in this lesson`;
      return [name, { ...argType, table: { ...argType.table, defaultValue: { summary } } }];
    }),
  );
}

// Storybook adds the controls that it infers from `args` in a first pass.
withDefaults.secondPass = true;

import type { StoryContext } from '@storybook/react-vite';
import type { lesson } from './lesson.tsx';

/** What an app has, or can install. */
const PACKAGES = /^(use-routine(\/.+)?|react|react-error-boundary|@tanstack\/react-query)$/;

/** Fails a story whose code cannot be pasted into an app, or whose Default column has a gap. */
export function expectSoundDocs({ parameters, argTypes }: StoryContext): void {
  const { code } = (parameters as ReturnType<typeof lesson>).docs.source;
  for (const [, path] of code.matchAll(/\b(?:from|import)[ (]'(.+?)'/g)) {
    if (!PACKAGES.test(path!)) throw new Error(`The code imports ${path}, which a reader lacks.`);
  }
  for (const [name, { table }] of Object.entries(argTypes)) {
    const summary = table?.defaultValue?.summary;
    if (!summary || summary.startsWith('undefined')) throw new Error(`${name} shows no default.`);
  }
}

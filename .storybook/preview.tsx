import type { Preview } from '@storybook/react-vite';
import { lazy, Suspense } from 'react';
import { configure } from 'storybook/test';
import { themes } from 'storybook/theming';
import { clearCaptions, runCaptionedStep } from '../stories/support/captions.tsx';
import { expectSoundDocs } from '../stories/support/checks.ts';
import { withDefaults } from '../stories/support/defaults.ts';
import { Lesson, type LessonText } from '../stories/support/lesson.tsx';

// The stories run on real time, and wait for circuits to open and close.
configure({ asyncUtilTimeout: 15_000 });

// The docs blocks are large, and each file of the story tests would load them.
const DocsPage = lazy(() => import('../stories/support/docs-page.tsx'));

export default {
  tags: ['autodocs'],
  beforeEach: clearCaptions,
  afterEach: expectSoundDocs,
  argTypesEnhancers: [withDefaults],
  runStep: runCaptionedStep,
  decorators: [
    (Story, { title, name, viewMode, parameters }) => (
      <Lesson
        title={title.split('/').at(-1)!}
        isWalkthrough={name === 'Walkthrough'}
        isInDocs={viewMode === 'docs'}
        {...(parameters.lesson as LessonText)}
      >
        <Story />
      </Lesson>
    ),
  ],
  parameters: {
    layout: 'fullscreen',
    a11y: { test: 'error' },
    controls: { expanded: true, disableSaveFromUI: true },
    docs: {
      codePanel: true,
      page: () => (
        <Suspense>
          <DocsPage />
        </Suspense>
      ),
      theme: themes.normal,
    },
    options: {
      storySort: {
        order: [
          'Introduction',
          'Polling',
          [
            'Basic polling',
            'Many components, one loop',
            'Starting late, slowing down',
            'Hidden and offline',
            'Across tabs',
          ],
          'Failure',
          [
            'The life cycle of a breaker',
            'Trying again now',
            'A shared breaker',
            'An outage banner',
            'A flaky server',
            'An answer is not an outage',
            'Rate limiting',
            'A quota',
            'Retry',
            'What counts as a failure',
            'Sooner after an error',
          ],
          'Keys',
          ['Array keys and invalidate', 'Paging', 'Fresh enough', 'Prefetch', 'Changing accounts'],
          'Rendering',
          ['Watching a key', 'Selecting data', 'An optimistic write', 'Suspense'],
          'Jobs',
          ['A job until done', 'Awaiting a job', 'Giving up', 'Many jobs', 'A few at a time'],
          'Tools',
          ['Panel', 'Overlay', 'Stories for your own components', 'TanStack Query'],
        ],
      },
    },
  },
} satisfies Preview;

import type { Preview } from '@storybook/react-vite';
import { configure } from 'storybook/test';
import { Lesson, type LessonText } from '../stories/support/lesson.tsx';

// The stories run on real time, and wait for circuits to open and close.
configure({ asyncUtilTimeout: 15_000 });

export default {
  decorators: [
    (Story, { title, parameters }) => (
      <Lesson title={title.split('/').at(-1)!} {...(parameters.lesson as LessonText)}>
        <Story />
      </Lesson>
    ),
  ],
  parameters: {
    layout: 'fullscreen',
    a11y: { test: 'error' },
    controls: { expanded: true, disableSaveFromUI: true },
    docs: { codePanel: true },
    options: {
      storySort: {
        order: [
          'Polling',
          [
            'Basic polling',
            'Many components, one loop',
            'A job until done',
            'An optimistic write',
            'Suspense',
          ],
          'Failure',
          ['The life cycle of a breaker', 'A shared breaker', 'Rate limiting'],
          'Devtools',
          ['Panel', 'Overlay'],
        ],
      },
    },
  },
} satisfies Preview;

import { useEffect, useState, type ReactNode } from 'react';
import { createGroup, RoutineProvider } from 'use-routine';
// A static Storybook is a production build, where `use-routine/devtools` renders nothing.
import { RoutineDevtoolsPanel } from 'use-routine/devtools/production';
import '../demo/styles/index.css';
import { startApi } from './in-page-api.ts';
import './lesson.css';

/** Backticks mark code. */
export interface LessonText {
  about: string;
  tryThis: string;
  hasPanel?: boolean;
}

/** A story's parameters: its explanation, and the source for the Code tab. */
export function lesson(text: LessonText, code: string) {
  return { lesson: text, docs: { source: { code, language: 'tsx' } } };
}

function Prose({ text }: { text: string }) {
  return text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}

interface LessonProps extends LessonText {
  title: string;
  children: ReactNode;
}

/** Explains a story, and gives it a group and an API of its own. */
export function Lesson({ title, about, tryThis, hasPanel, children }: LessonProps) {
  const [group] = useState(() => {
    // An effect would be too late: those of the story run first.
    startApi();
    return createGroup();
  });
  useEffect(() => group.dispose, [group]);

  return (
    <RoutineProvider group={group}>
      <main className="lesson">
        <header>
          <h1>{title}</h1>
          <p>
            <Prose text={about} />
          </p>
          <p>
            <b>Try it:</b> <Prose text={tryThis} />
          </p>
        </header>
        {children}
        {hasPanel && <RoutineDevtoolsPanel />}
      </main>
    </RoutineProvider>
  );
}

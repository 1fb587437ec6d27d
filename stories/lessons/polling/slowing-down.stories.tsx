import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { PatientJob } from '../../examples/patient-job.tsx';
import code from '../../examples/patient-job.tsx?raw';
import { lesson } from '../../support/lesson.tsx';
import {
  expectFigure,
  expectSpacing,
  press,
  serverLog,
  waitForRequests,
} from '../../support/play.ts';
import { StartButton } from '../../support/start-button.tsx';

function Jobs({ immediate }: { immediate: boolean }) {
  const [id, setId] = useState<number>();
  return (
    <ServiceCard title="Migration" service="jobs" routineKey={['job', id]}>
      <PatientJob id={id} immediate={immediate} />
      <StartButton url="/api/jobs" body={{ kind: 'migration' }} onStart={setId}>
        Start a migration
      </StartButton>
    </ServiceCard>
  );
}

const meta = {
  title: 'Polling/Starting late, slowing down',
  component: Jobs,
  parameters: lesson(
    {
      about:
        'With `immediate: false` a loop waits one interval before its first run, which suits data that something else has just fetched. An `interval` function is told how many runs the loop has made, so a short job is noticed soon and a long one costs few requests.',
      tryThis:
        'start a migration, and watch the gaps in the traffic grow. Then turn `immediate` on under Controls.',
    },
    code,
  ),
  args: { immediate: false },
  argTypes: { immediate: { description: 'Whether a loop that starts runs at once.' } },
} satisfies Meta<typeof Jobs>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: () => expectFigure('Job', '0%') };

export const Walkthrough: StoryObj<typeof meta> = {
  argTypes: { immediate: { control: false } },
  async play({ step }) {
    await step('The first poll comes one interval after the job was made', async () => {
      await Promise.all([waitForRequests(2), press('Start a migration')]);
      await expectSpacing((await serverLog()).slice(0, 2), 500);
    });
    await step('The waits grow to 1 s, and then to 2 s', async () => {
      await waitForRequests(3);
      const log = await serverLog();
      await expectSpacing(log.slice(2, 4), 1_000);
      await expectSpacing(log.slice(3, 5), 2_000);
      await expectFigure('Job', /[1-9]\d%/);
    });
  },
};

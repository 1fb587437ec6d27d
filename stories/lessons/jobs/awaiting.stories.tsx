import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor } from 'storybook/test';
import { ExportButton } from '../../examples/export-button.tsx';
import code from '../../examples/export-button.tsx?raw';
import { timeControl } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { PlainCard } from '../../support/plain-card.tsx';
import {
  expectFigure,
  expectSilence,
  failedRequests,
  press,
  requests,
  setMode,
} from '../../support/play.ts';

const meta = {
  title: 'Jobs/Awaiting a job',
  parameters: lesson(
    {
      about:
        'To start a job and then do something with its result, you need a promise and not a hook. `pollUntil` polls until `until` says true, and resolves with that data. It rides out failed requests as any loop does, and rejects when `giveUpAfter` is over.',
      tryThis: 'export the orders. Do it again, and switch the server to Flaky or Hang meanwhile.',
    },
    code,
  ),
  args: { giveUpAfter: 8_000 },
  argTypes: { giveUpAfter: timeControl('The deadline, in ms.', 1_000, 20_000) },
  render: (args) => (
    <PlainCard title="Exports" service="export">
      <ExportButton {...args} />
    </PlainCard>
  ),
} satisfies Meta<typeof ExportButton>;
export default meta;

export const Playground: StoryObj<typeof meta> = {
  play: () => expectFigure('Your export', 'None yet'),
};

async function startExport(id: number) {
  await press('Export the orders');
  await waitFor(async () => expect(await requests()).toContain(`GET /api/export?id=${id}`));
}

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    await step('A failed request does not end the wait', async () => {
      await startExport(1);
      await setMode('500');
      await waitFor(async () => expect(await failedRequests()).not.toHaveLength(0));
      await setMode('Healthy');
    });
    await step('The promise resolves with the finished job, and polling ends', async () => {
      const link = await canvas.findByRole('link', { name: 'Download' });
      await expect(link).toHaveAttribute('href', expect.stringContaining('text/csv'));
      await expectSilence(1_000);
    });
    await step('If the server hangs, it rejects at the deadline', async () => {
      await startExport(2);
      await setMode('Hang');
      await expectFigure('Your export', 'Failed: TimeoutError');
      await setMode('Healthy');
    });
  },
};

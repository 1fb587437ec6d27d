import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect } from 'storybook/test';
import { ServiceCard } from '../demo/parts/service-card.tsx';
import { FeatureFlags } from '../examples/feature-flags.tsx';
import code from '../examples/feature-flags.tsx?raw';
import { interval } from '../support/controls.ts';
import { lesson } from '../support/lesson.tsx';
import { expectData, setMode, waitForRequests } from '../support/play.ts';

const meta = {
  title: 'Polling/An optimistic write',
  parameters: lesson(
    {
      about:
        '`setData` shows a change at once, and discards any poll that began before it. Polling pauses for the write, and `trigger` then asks the server what is true. If the write fails, a second `setData` takes the change back.',
      tryThis: 'flip a flag with the server on Slow, and then on 500.',
    },
    code,
  ),
  args: { interval: 1_000 },
  argTypes: { interval },
  render: (args) => (
    <ServiceCard title="Feature flags" service="flags">
      <FeatureFlags {...args} />
    </ServiceCard>
  ),
} satisfies Meta<typeof FeatureFlags>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step, userEvent }) {
    const flag = await canvas.findByRole('switch', { name: 'New checkout' });
    await step('The flag flips before a slow server has answered', async () => {
      await setMode('Slow');
      await userEvent.click(flag);
      await expect(canvas.getByText('Saving…')).toBeVisible();
      await expect(flag).toBeChecked();
    });
    await step('Later polls agree', async () => {
      await canvas.findByText('Saved.');
      await setMode('Healthy');
      await waitForRequests(2);
      await expect(flag).toBeChecked();
    });
    await step('A write that fails is taken back', async () => {
      await setMode('500');
      await userEvent.click(flag);
      await canvas.findByText(/Could not save/);
      await expect(flag).toBeChecked();
      await setMode('Healthy');
    });
  },
};

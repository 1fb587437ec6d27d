import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor } from 'storybook/test';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { FeatureFlags } from '../../examples/feature-flags.tsx';
import code from '../../examples/feature-flags.tsx?raw';
import { interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { expectData, setMode, waitForRequests } from '../../support/play.ts';

const meta = {
  title: 'Rendering/An optimistic write',
  parameters: lesson(
    {
      about:
        '`setData` shows a change at once. Give it the request as `during`, and no poll can undo the change while that is under way. When the last such request has settled, a write that the server refused is taken back, and one run fetches the truth.',
      tryThis: 'flip several flags with the server on Slow. It refuses to change “Free shipping”.',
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
    await step('A write that is refused is taken back', async () => {
      const locked = canvas.getByRole('switch', { name: 'Free shipping' });
      await userEvent.click(locked);
      await canvas.findByText(/Could not save/);
      await waitFor(() => expect(locked).not.toBeChecked());
    });
  },
};

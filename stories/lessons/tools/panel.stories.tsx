import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor } from 'storybook/test';
import {
  RoutineDevtoolsPanel,
  type RoutineDevtoolsPanelProps,
} from 'use-routine/devtools/production';
import { useManyKeys } from '../../examples/use-many-keys.ts';
import manyKeysCode from '../../examples/use-many-keys.ts?raw';
import { useSampleKeys } from '../../examples/use-sample-keys.ts';
import { useWorkflowKeys } from '../../examples/use-workflow-keys.ts';
import { countControl, interval, timeControl } from '../../support/controls.ts';
import { theme, withinDevtools } from '../../support/devtools.ts';
import { lesson } from '../../support/lesson.tsx';

interface Args extends Pick<RoutineDevtoolsPanelProps, 'theme'> {
  interval: number;
  keys: number;
}

const code = `import { RoutineDevtoolsPanel } from 'use-routine/devtools';

<RoutineDevtoolsPanel theme="system" style={{ height: 560 }} />;`;

function Panel({ theme }: Args) {
  return (
    <div className="fills">
      <RoutineDevtoolsPanel theme={theme} style={{ height: '100%' }} />
    </div>
  );
}

function WithSampleKeys(args: Args) {
  useSampleKeys(args.interval);
  return <Panel {...args} />;
}

function WithManyKeys(args: Args) {
  useManyKeys(args.keys, args.interval);
  return <Panel {...args} />;
}

function WithWorkflowKeys(args: Args) {
  useWorkflowKeys();
  return <Panel {...args} />;
}

/** Unless the canvas is too small for any panel, this one ends where the canvas does. */
async function expectHeadingInView() {
  const { bottom, height } = document.querySelector('.fills')!.getBoundingClientRect();
  if (height <= 240) return;
  await expect(scrollY).toBe(0);
  await expect(innerHeight - bottom).toBeCloseTo(24, 0);
}

export default {
  title: 'Tools/Panel',
  parameters: lesson(
    {
      about:
        '`RoutineDevtoolsPanel` shows each key of a group: whether it is healthy, when it runs next, and why not. It holds no key, so it keeps no loop alive. Here `regions` and `deploys` share a breaker, `flags` is done, and `invoices` is broken.',
      tryThis:
        'select `orders` and inject a fault. It hits real attempts, so the breaker really reacts.',
    },
    code,
  ),
  args: { theme: 'light' },
  argTypes: { theme },
} satisfies Meta<Args>;

export const Light: StoryObj<Args> = {
  args: { interval: 1_000 },
  argTypes: { interval },
  render: (args) => <WithSampleKeys {...args} />,
  async play({ userEvent }) {
    const panel = await withinDevtools('panel');
    await userEvent.click(await panel.findByRole('rowheader', { name: 'orders' }));
    await expect(await panel.findByRole('group', { name: 'Details of orders' })).toBeVisible();
    await expect(panel.getAllByRole('rowheader')).toHaveLength(5);
    await panel.findByText(/1 circuit not closed/);
    await expectHeadingInView();
  },
};

export const Dark: StoryObj<Args> = { ...Light, args: { ...Light.args, theme: 'dark' } };

export const Empty: StoryObj<Args> = {
  parameters: lesson(
    {
      about: 'With no key in its group, the panel says how to get one there.',
      tryThis: 'change the theme under Controls.',
    },
    code,
  ),
  render: Panel,
  async play() {
    const panel = await withinDevtools('panel');
    await expect(await panel.findByText('Nothing is polling yet')).toBeVisible();
    await expect(panel.queryAllByRole('rowheader')).toHaveLength(0);
  },
};

export const RealApp: StoryObj<Args> = {
  name: 'A real app’s 100 keys',
  parameters: lesson(
    {
      about:
        'After a few minutes of browsing, most of an app’s keys belong to screens that have been left. They come last, folded away, and their old errors do not count as failing. A long array key shows its leading segments, and then what tells it from its siblings.',
      tryThis:
        'open `Stopped` and then a family of keys, type `crashed` into the filter, or find out why `logs` does not poll.',
    },
    code,
  ),
  render: (args) => <WithWorkflowKeys {...args} />,
  async play({ userEvent }) {
    const panel = await withinDevtools('panel');
    for (const name of ['All 100', 'Idle 77', 'Healthy 22'])
      await panel.findByRole('radio', { name });
    const list = panel.getByRole('grid');
    // The header, 11 keys that poll, a family of 12 more, a disabled key, and the stopped ones.
    await expect(list).toHaveAttribute('aria-rowcount', '15');
    await userEvent.click(panel.getByRole('radio', { name: 'Healthy 22' }));
    await waitFor(() => expect(list).toHaveAttribute('aria-rowcount', '12'));
    await userEvent.click(panel.getByRole('radio', { name: 'All 100' }));
  },
};

export const ThousandKeys: StoryObj<Args> = {
  name: '1,000 keys',
  parameters: lesson(
    {
      about:
        'Each of these keys really polls, and every 40th is broken. The list renders only the rows in view.',
      tryThis: 'scroll, filter by state to find the broken keys, or pause all of them.',
    },
    manyKeysCode,
  ),
  args: { keys: 1_000, interval: 20_000 },
  argTypes: {
    keys: countControl('How many keys poll.', 100, 2_000),
    interval: timeControl(interval.description, 5_000, 60_000),
  },
  render: (args) => <WithManyKeys {...args} />,
  async play({ args }) {
    const panel = await withinDevtools('panel');
    const list = await panel.findByRole('grid');
    await waitFor(() => expect(list).toHaveAttribute('aria-rowcount', `${args.keys + 1}`));
    await panel.findByText(new RegExp(` ${Math.floor(args.keys / 40)} circuits not closed`));
    await expect(panel.getAllByRole('rowheader').length).toBeLessThan(50);
  },
};

import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, screen } from 'storybook/test';
import { withRoutines } from 'use-routine/testing';
import { TeaStock } from '../../examples/tea-stock.tsx';
import component from '../../examples/tea-stock.tsx?raw';
import { lesson } from '../../support/lesson.tsx';
import { requests } from '../../support/play.ts';

const code = `import { withRoutines } from 'use-routine/testing';
${component}
export default { component: TeaStock, decorators: [withRoutines] };

const key = ['products', { category: 'tea' }];
const tea = [{ name: 'Darjeeling', stock: 64 }];

export const Loaded = { parameters: { routines: [[key, { data: tea }]] } };
export const Loading = { parameters: { routines: [[key, {}]] } };
export const Empty = { parameters: { routines: [[key, { data: [] }]] } };
export const Failed = { parameters: { routines: [[key, { error: new Error('down') }]] } };
export const Outage = { parameters: { routines: [[key, { data: tea, circuit: 'open' }]] } };`;

export default {
  title: 'Tools/Stories for your own components',
  decorators: [withRoutines],
  parameters: lesson(
    {
      about:
        'The `withRoutines` decorator gives each story a group of its own, and pins the keys in `parameters.routines`. A pinned key makes no request and shows its state for good, so a loading story never times out. In a test, `pinState` does the same.',
      tryThis: 'go through the stories. Each is one line, for one unchanged component.',
      isGallery: true,
    },
    code,
  ),
  render: () => (
    <div className="card">
      <div className="loop-view">
        <TeaStock />
      </div>
    </div>
  ),
} satisfies Meta;

const key = ['products', { category: 'tea' }];
const tea = [
  { id: 1, name: 'Darjeeling', stock: 64 },
  { id: 2, name: 'Genmaicha', stock: 21 },
  { id: 3, name: 'Earl Grey', stock: 87 },
];

const shows = (text: string | RegExp) => async () => {
  await expect(await screen.findByText(text)).toBeVisible();
  await expect(await requests()).toEqual([]);
};

export const Loaded: StoryObj = {
  parameters: { routines: [[key, { data: tea }]] },
  play: shows('Darjeeling'),
};

export const Loading: StoryObj = { parameters: { routines: [[key, {}]] }, play: shows('Loading…') };

export const Empty: StoryObj = {
  parameters: { routines: [[key, { data: [] }]] },
  play: shows('We have no tea.'),
};

export const Failed: StoryObj = {
  parameters: { routines: [[key, { error: new Error('down') }]] },
  play: shows('The stock is not available.'),
};

export const Outage: StoryObj = {
  parameters: { routines: [[key, { data: tea, circuit: 'open' }]] },
  play: shows(/^The server is down/),
};

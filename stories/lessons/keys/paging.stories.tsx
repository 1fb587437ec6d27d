import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { expect } from 'storybook/test';
import { Choice } from '../../demo/parts/choice.tsx';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { PagedProducts } from '../../examples/paged-products.tsx';
import code from '../../examples/paged-products.tsx?raw';
import { lesson } from '../../support/lesson.tsx';
import { expectData, expectFigure, figure, press, setMode } from '../../support/play.ts';

function Pages({ keepPreviousData }: { keepPreviousData: boolean }) {
  const [page, setPage] = useState(1);
  return (
    <ServiceCard title="Products" service="products" routineKey={['products', { page }]}>
      <PagedProducts page={page} keepPreviousData={keepPreviousData} />
      <Choice
        label="Page"
        values={['1', '2', '3', '4']}
        value={`${page}`}
        onChange={(next) => setPage(Number(next))}
      />
    </ServiceCard>
  );
}

const meta = {
  title: 'Keys/Paging',
  parameters: lesson(
    {
      about:
        'Each page is a key, and a new key has no data. With `keepPreviousData` the old page stays on screen until the new one has come. Only the page on screen is polled.',
      tryThis:
        'turn pages with the server on Slow. Then turn `keepPreviousData` off under Controls, and go to a page that you have not seen.',
    },
    code,
  ),
  component: Pages,
  args: { keepPreviousData: true },
  argTypes: { keepPreviousData: { description: 'Whether the old rows stay meanwhile.' } },
} satisfies Meta<typeof Pages>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ step }) {
    await expectData();
    await step('The old rows stay while the new page loads', async () => {
      await setMode('Slow');
      await press('2', 'radio');
      await expectFigure('Page 2 is on its way', 'Assam');
    });
    await step('Then the new ones take their place', async () => {
      await expectFigure('Page 2', 'Rooibos');
    });
    await step('A page that was seen before shows at once', async () => {
      await press('1', 'radio');
      await expect(figure('Page 1')).toHaveTextContent('Assam');
      await setMode('Healthy');
    });
  },
};

'use client';

import type { ReactElement } from 'react';
import { formatNumber } from '../model/format.js';
import { FILTERS, SORTS, type FilterName, type SortName } from '../model/query.js';
import type { Row } from '../model/rows.js';
import { Choice, Select } from './controls.js';
import { SearchField } from './search-field.js';

interface Props {
  /** The rows that match the text. */
  rows: readonly Row[];
  text: string;
  filter: FilterName;
  sort: SortName;
  onChange: (changes: { text?: string; filter?: FilterName }) => void;
  onSort: (sort: SortName) => void;
}

export function Filters({ rows, text, filter, sort, onChange, onSort }: Props): ReactElement {
  const options = (Object.keys(FILTERS) as FilterName[]).map((value) => {
    const { label, hint, test } = FILTERS[value];
    const count = rows.filter(test).length;
    const content = (
      <>
        {label} <b data-filter={count ? value : undefined}>{formatNumber(count)}</b>
      </>
    );
    return { value, label: `${label} ${formatNumber(count)}`, hint, content };
  });

  return (
    <div className="filters">
      <SearchField label="Filter keys" text={text} onChange={(text) => onChange({ text })} />
      <Choice
        label="Filter by state"
        className="chips"
        value={filter}
        options={options}
        onChange={(filter) => onChange({ filter })}
      />
      <Select label="Sort keys" value={sort} options={SORTS} onChange={onSort} />
    </div>
  );
}

'use client';

import type { ReactElement } from 'react';
import type { SealedState } from '../model/seal.js';
import { toJson } from '../model/to-json.js';
import { Age } from '../panel/clock.js';
import { CopyButton } from './copy-button.js';
import { ValueTree } from './value-tree.js';

export function DataTab({ state }: { state: SealedState }): ReactElement {
  const { readData, updatedAt } = state;
  if (readData() === undefined && updatedAt === undefined)
    return <p className="quiet">No data yet.</p>;
  return (
    <>
      <div className="caption">
        <span>
          {updatedAt === undefined ? (
            'From initialData or setData'
          ) : (
            <>
              Last success <Age since={updatedAt} />
            </>
          )}
        </span>
        <CopyButton label="Copy data" getText={() => toJson(readData())} />
      </div>
      <ValueTree name="data" read={readData} />
    </>
  );
}

'use client';

import { useMemo, type ReactElement } from 'react';
import { chainOf, describeError, type ErrorReport } from '../model/describe-error.js';
import type { ErrorBody } from '../model/error-body.js';
import { hasRecovered } from '../model/explain.js';
import { errorOf, hasCurrentError, type Row } from '../model/rows.js';
import { Age } from '../panel/clock.js';
import { CopyButton } from './copy-button.js';
import { ValueTree } from './value-tree.js';

const headline = ({ name, message }: ErrorReport): string =>
  message ? `${name}: ${message}` : name;

/** V8 starts a stack with the name and the message; other engines do not. */
function framesOf({ stack = '' }: ErrorReport): string {
  const start = stack.search(/^\s+at /m);
  return stack.slice(Math.max(start, 0)).replace(/^ +/gm, '');
}

function Body({ body }: { body: ErrorBody }): ReactElement {
  const value = body.read();
  return (
    <div className="error-body" role="group" aria-label="Response body">
      {typeof value === 'string' ? <pre>{value}</pre> : <ValueTree name="body" read={body.read} />}
      {body.isCut && <p>The body goes on; this is its start.</p>}
    </div>
  );
}

export function ErrorTab({ row }: { row: Row }): ReactElement {
  const { state, history, errorBody } = row;
  const error = errorOf(row);
  const isCurrent = hasCurrentError(row);
  const hasError = isCurrent || error !== undefined;
  const own = useMemo(() => (hasError ? describeError(error) : undefined), [hasError, error]);
  const report = own ?? history.lastError?.report;
  if (!report) return <p className="quiet">No error so far.</p>;

  const chain = chainOf(report);
  const asText = () => chain.map((e) => `${headline(e)}\n${framesOf(e)}`).join('\nCaused by ');
  return (
    <>
      <div className="caption">
        <span>
          {isCurrent && 'Current error'}
          {own && !isCurrent && 'The last error before it stopped'}
          {!own && (
            <>
              {hasRecovered(row) && 'Recovered. '}The last error was{' '}
              <Age since={history.lastError?.at} />
            </>
          )}
        </span>
        <CopyButton label="Copy error" getText={asText} />
      </div>
      {chain.map((link, i) => (
        <div key={i} className="error" data-current={isCurrent}>
          <strong>
            {i > 0 && <span className="cause">Caused by </span>}
            {headline(link)}
          </strong>
          {link.status !== undefined && <span className="tag">status {link.status}</span>}
          {i === 0 && errorBody && <Body body={errorBody} />}
          {link.stack && <pre>{framesOf(link)}</pre>}
        </div>
      ))}
      {/* With no stack it is not an Error, and its fields are all that there is to see. */}
      {isCurrent && !report.stack && Object(error) === error && (
        <ValueTree name="error" read={state.readError} />
      )}
    </>
  );
}

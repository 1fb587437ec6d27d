import { transformFileSync } from '@babel/core';
import * as react from 'react';
import * as compilerRuntime from 'react/compiler-runtime';
import * as jsxRuntime from 'react/jsx-runtime';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import * as hooks from './index.js';
import type * as Components from './testing/compiled.js';
import { act, advance, click, describeInBothModes, render, text } from './testing/harness.js';

const compiledNames: string[] = [];
const logger = {
  logEvent: (_: string, { kind, fnName }: { kind: string; fnName?: string }) =>
    compiledNames.push(kind === 'CompileSuccess' ? fnName! : kind),
};
const { code } = transformFileSync(`${import.meta.dirname}/testing/compiled.tsx`, {
  parserOpts: { plugins: ['typescript', 'jsx'] },
  plugins: [['babel-plugin-react-compiler', { logger }]],
})!;
const { outputText } = ts.transpileModule(code!, {
  fileName: 'compiled.tsx',
  compilerOptions: { module: ts.ModuleKind.CommonJS, jsx: ts.JsxEmit.ReactJSX },
});

const useMemoCache = vi.fn((compilerRuntime as any).c);
const modules: Record<string, unknown> = {
  react,
  'react/compiler-runtime': { c: useMemoCache },
  'react/jsx-runtime': jsxRuntime,
  '../index.js': hooks,
};
const compiled = {} as typeof Components;
// eslint-disable-next-line @typescript-eslint/no-implied-eval -- runs what the compiler gave
new Function('require', 'exports', outputText)((name: string) => modules[name], compiled);
const { Destructured, PassedWhole, Selected, Suspending } = compiled;

function counter() {
  let count = 0;
  return vi.fn(async (id: string) => `${id}${++count}`);
}

describeInBothModes('components built with the React Compiler', () => {
  test('they really are compiled', () => {
    expect(compiledNames).toEqual([
      'Destructured',
      'Details',
      'PassedWhole',
      'Selected',
      'Suspending',
    ]);
    useMemoCache.mockClear();
    render(<Selected id="a" load={counter()} />);
    expect(useMemoCache).toHaveBeenCalled();
  });

  test('they follow polls, triggers, closures and keys', async () => {
    const { rerender } = render(<Destructured id="a" load={counter()} />);
    await advance(1000, 500);
    await act(click);
    expect(text()).toBe('a3');
    const load = counter();
    rerender(<Destructured id="a" load={load} />);
    await advance(1000);
    expect(text()).toBe('a1');
    rerender(<Destructured id="b" load={load} />);
    await advance();
    expect(text()).toBe('b2');
  });

  test('a child that is given the whole result follows a field that it reads later', async () => {
    const load = counter();
    render(<PassedWhole id="a" load={load} />);
    await advance(1000, 500);
    expect(text()).toBe('a2');
    load.mockRejectedValue(new Error('down'));
    await advance(1000);
    await act(click);
    expect(text()).toBe('1');
    await advance(1000);
    expect(text()).toBe('2');
  });

  test('they select and suspend', async () => {
    const props = { id: 'a', load: counter() };
    render(
      <>
        <Selected {...props} />
        <react.Suspense fallback=" loading">
          <Suspending {...props} />
        </react.Suspense>
      </>,
    );
    expect(text()).toBe('a: pending loading');
    await advance();
    await advance(1000);
    expect(text()).toBe('a: successa2');
  });
});

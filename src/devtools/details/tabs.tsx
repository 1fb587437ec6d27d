'use client';

import type { KeyboardEvent, ReactElement, ReactNode } from 'react';

interface Props<T> {
  names: readonly T[];
  selected: T;
  /** The tab that has something to see now. */
  marked: T | undefined;
  onSelect: (name: T) => void;
  /** Shown in the same bar as the tabs. */
  actions: ReactNode;
  children: ReactNode;
}

export function Tabs<T extends string>(props: Props<T>): ReactElement {
  const { names, selected, marked, onSelect, actions, children } = props;

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = names.indexOf(selected);
    const move = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const index = (move + names.length) % names.length;
    onSelect(names[index]!);
    (event.currentTarget.children[index] as HTMLElement).focus();
  };

  return (
    <>
      <div className="tab-bar">
        {actions}
        <div role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
          {names.map((name) => (
            <button
              key={name}
              type="button"
              role="tab"
              aria-selected={name === selected}
              aria-controls="tab-panel"
              tabIndex={name === selected ? 0 : -1}
              onClick={() => onSelect(name)}
            >
              {name}
              {name === marked && <i className="dot" aria-hidden="true" />}
            </button>
          ))}
        </div>
      </div>
      <div key={selected} id="tab-panel" role="tabpanel" aria-label={selected} tabIndex={0}>
        {children}
      </div>
    </>
  );
}

'use client';

import type { ReactElement, ReactNode } from 'react';
import { Icon, type IconName } from './icon.js';

interface ButtonProps {
  icon: IconName;
  label: string;
  hint?: string;
  isDisabled?: boolean;
  onClick: () => void;
}

export function Button({ icon, label, hint, isDisabled, onClick }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className="button"
      title={hint}
      // Not `disabled`, which would drop the focus when a key's state changes under it.
      aria-disabled={isDisabled}
      onClick={isDisabled ? undefined : onClick}
    >
      <Icon name={icon} />
      <span className="label">{label}</span>
    </button>
  );
}

export function IconButton(props: Pick<ButtonProps, 'icon' | 'label' | 'onClick'>): ReactElement {
  const { icon, label, onClick } = props;
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={label}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

interface ChoiceProps<T> {
  label: string;
  className: string;
  value: T;
  options: { value: T; label: string; hint?: string; content: ReactNode }[];
  onChange: (value: T) => void;
}

/** One of a few, as native radio buttons. Their name is private to the shadow root. */
export function Choice<T extends string>(props: ChoiceProps<T>): ReactElement {
  const { label, className, value, options, onChange } = props;
  return (
    <div className={`choice ${className}`} role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value} title={option.hint ?? option.label}>
          <input
            type="radio"
            name={label}
            aria-label={option.label}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>{option.content}</span>
        </label>
      ))}
    </div>
  );
}

interface SelectProps<T extends string> {
  label: string;
  value: T;
  options: Record<T, { label: string; group?: string }>;
  onChange: (value: T) => void;
}

export function Select<T extends string>(props: SelectProps<T>): ReactElement {
  const { label, value, options, onChange } = props;
  const names = Object.keys(options) as T[];
  const groups = [...new Set(names.map((name) => options[name].group))];
  const optionsOf = (group: string | undefined): ReactElement[] =>
    names
      .filter((name) => options[name].group === group)
      .map((name) => (
        <option key={name} value={name}>
          {options[name].label}
        </option>
      ));
  return (
    <span className="select">
      <select aria-label={label} value={value} onChange={(e) => onChange(e.target.value as T)}>
        {groups.flatMap((group) =>
          group ? (
            <optgroup key={group} label={group}>
              {optionsOf(group)}
            </optgroup>
          ) : (
            optionsOf(group)
          ),
        )}
      </select>
      <Icon name="chevron" />
    </span>
  );
}

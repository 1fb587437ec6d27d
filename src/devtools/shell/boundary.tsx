'use client';

import { Component, type ReactNode } from 'react';
import { summarizeError } from '../model/describe-error.js';

interface Props {
  /** Default: nothing is shown. */
  fallback?: (error: unknown, retry: () => void) => ReactNode;
  children: ReactNode;
}

interface State {
  crash: { error: unknown } | undefined;
}

/** Keeps a crash in the devtools from reaching the app's own boundaries. */
export class Boundary extends Component<Props, State> {
  override state: State = { crash: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { crash: { error } };
  }

  override render(): ReactNode {
    const { crash } = this.state;
    if (!crash) return this.props.children;
    return this.props.fallback?.(crash.error, () => this.setState({ crash: undefined })) ?? null;
  }
}

export function showCrash(error: unknown, retry: () => void, action?: ReactNode): ReactNode {
  return (
    <div className="notice" role="alert">
      <strong>The devtools crashed. Your app is not affected.</strong>
      <code>{summarizeError(error)}</code>
      <div className="buttons">
        <button type="button" className="button" onClick={retry}>
          Try again
        </button>
        {action}
      </div>
    </div>
  );
}

'use client';

import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import type { DevtoolsPosition } from '../props.js';

interface Props {
  position: DevtoolsPosition;
  size: number;
  min: number;
  max: number;
  /** The pointer is still down. */
  onDrag: (size: number) => void;
  onResize: (size: number) => void;
}

const STEP = 24;

/** For each dock: the keys that grow and shrink it, and a coordinate that grows with it. */
const EDGES = {
  bottom: { grow: 'ArrowUp', shrink: 'ArrowDown', reach: (at: PointerEvent) => -at.clientY },
  left: { grow: 'ArrowRight', shrink: 'ArrowLeft', reach: (at: PointerEvent) => at.clientX },
  right: { grow: 'ArrowLeft', shrink: 'ArrowRight', reach: (at: PointerEvent) => -at.clientX },
};

export function ResizeHandle({ position, size, min, max, onDrag, onResize }: Props): ReactElement {
  const { grow, shrink, reach } = EDGES[position];
  const drag = useRef<{ offset: number; size: number } | undefined>(undefined);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.shiftKey ? STEP * 4 : STEP;
    const next = { [grow]: size + step, [shrink]: size - step, Home: min, End: max }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    onResize(next);
  };

  return (
    <div
      className="resize"
      role="separator"
      tabIndex={0}
      aria-label="Resize devtools"
      aria-orientation={position === 'bottom' ? 'horizontal' : 'vertical'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuetext={`${size} pixels`}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { offset: size - reach(event), size };
      }}
      onPointerMove={(event) => {
        if (drag.current) onDrag((drag.current.size = drag.current.offset + reach(event)));
      }}
      onLostPointerCapture={() => {
        if (drag.current) onResize(drag.current.size);
        drag.current = undefined;
      }}
    />
  );
}

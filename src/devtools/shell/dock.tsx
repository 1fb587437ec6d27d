'use client';

import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { DevtoolsPosition } from '../props.js';
import { ResizeHandle } from './resize-handle.js';
import { useRoom } from './use-room.js';

interface Props {
  position: DevtoolsPosition;
  /** The height of the bottom dock or the width of a side one, in px. */
  size: number | undefined;
  takesFocus: boolean;
  onResize: (size: number) => void;
  onClose: () => void;
  children: ReactNode;
}

const MIN_HEIGHT = 240;
const MIN_WIDTH = 320;

function defaultHeight(width: number, height: number): number {
  // A narrow panel stacks its list and details, and a zoomed window has little height to share.
  const share = width < 600 ? 0.8 : 0.65;
  const least = Math.min(400, height * 0.85);
  return Math.max(Math.min(height * share, width < 600 ? Infinity : 460), least);
}

const measureWindow = () => ({ width: window.innerWidth, height: window.innerHeight });

function useWindowSize(): { width: number; height: number } {
  const [size, setSize] = useState(measureWindow);
  useEffect(() => {
    const measure = (): void => setSize(measureWindow());
    window.addEventListener('resize', measure);
    return () => window.removeEventListener('resize', measure);
  }, []);
  return size;
}

/** The open overlay: a box on one edge of the window. */
export function Dock(props: Props): ReactElement {
  const { position, takesFocus, onResize, onClose, children } = props;
  const box = useRef<HTMLDivElement>(null);
  const [draggedSize, setDraggedSize] = useState<number>();
  const { width, height } = useWindowSize();

  useEffect(() => {
    if (takesFocus) box.current?.focus();
  }, [takesFocus]);

  useEffect(() => {
    // Escape closes the dock when nothing has the focus. With the focus in the app, it does not.
    const closeIfUnclaimed = ({ key, target, defaultPrevented }: KeyboardEvent): void => {
      if (key === 'Escape' && target === document.body && !defaultPrevented) onClose();
    };
    window.addEventListener('keydown', closeIfUnclaimed);
    return () => window.removeEventListener('keydown', closeIfUnclaimed);
  }, [onClose]);

  const isBottom = position === 'bottom';
  const max = isBottom ? height : width;
  const min = Math.min(isBottom ? MIN_HEIGHT : MIN_WIDTH, max);
  const clamp = (size: number): number => Math.round(Math.min(Math.max(size, min), max));
  const settledSize = clamp(props.size ?? (isBottom ? defaultHeight(width, height) : 520));
  const size = clamp(draggedSize ?? settledSize);
  useRoom(position, settledSize);

  return (
    <div
      ref={box}
      className="dock"
      data-position={position}
      style={isBottom ? { height: size } : { width: size }}
      tabIndex={-1}
      onKeyDown={({ key, nativeEvent }) => {
        if (key === 'Escape' && !nativeEvent.isComposing) onClose();
      }}
    >
      {children}
      <ResizeHandle
        {...{ position, size, min, max }}
        onDrag={setDraggedSize}
        onResize={(next) => {
          setDraggedSize(undefined);
          onResize(clamp(next));
        }}
      />
    </div>
  );
}

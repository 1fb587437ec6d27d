import type { DOMAttributes, MouseEvent, SyntheticEvent } from 'react';

const BUBBLING_EVENTS = `
  Click DoubleClick AuxClick ContextMenu MouseDown MouseOver MouseOut Wheel
  PointerOver PointerOut PointerCancel GotPointerCapture LostPointerCapture
  TouchStart TouchMove TouchEnd TouchCancel DragStart Drag DragEnd
  KeyDown KeyUp KeyPress Focus Blur BeforeInput Input Change Select Submit Invalid
  Copy Cut Paste CompositionStart CompositionUpdate CompositionEnd
  AnimationStart AnimationIteration AnimationEnd TransitionEnd`;

/**
 * Handlers that keep events from the app. Through a portal they would bubble to its components, and
 * typing in the filter would set off its keyboard shortcuts.
 */
export function createEventFence(): DOMAttributes<HTMLElement> {
  const stop = (event: SyntheticEvent): void => event.stopPropagation();
  // A drag that began in the app is the app's, also where it crosses the panel or ends on it.
  let isOwnPress = false;
  const onMove = (event: MouseEvent): void => {
    if (!event.buttons) isOwnPress = false;
    if (isOwnPress || !event.buttons) stop(event);
  };
  const onUp = (event: MouseEvent): void => {
    if (isOwnPress) stop(event);
  };

  const names = BUBBLING_EVENTS.trim().split(/\s+/);
  return {
    ...Object.fromEntries(names.map((name) => [`on${name}`, stop])),
    onPointerDown(event) {
      isOwnPress = true;
      stop(event);
    },
    onPointerMove: onMove,
    onMouseMove: onMove,
    onPointerUp: onUp,
    onMouseUp: onUp,
  };
}

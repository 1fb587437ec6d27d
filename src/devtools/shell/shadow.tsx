'use client';

import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { STYLES } from '../styles/index.js';
import { createEventFence } from './event-fence.js';
import { WindowContext } from './own-window.js';

function addStyles(root: ShadowRoot): void {
  // A sheet belongs to one document, and the host may be in a frame or another window.
  const view = root.ownerDocument.defaultView;
  if (view && root.adoptedStyleSheets) {
    // Unlike a style element, this needs no 'unsafe-inline' in the page's security policy.
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
  } else if (root.ownerDocument.documentElement.getClientRects().length) {
    // A DOM with no layout, such as jsdom, has no use for styles, and an old one logs them all.
    root.appendChild(root.ownerDocument.createElement('style')).textContent = STYLES;
  }
}

/** Asking again gives the same root, so a render may ask. */
function rootOf(host: HTMLElement): ShadowRoot {
  if (host.shadowRoot) return host.shadowRoot;
  const root = host.attachShadow({ mode: 'open' });
  addStyles(root);
  return root;
}

/** Renders into the host's shadow root. No style crosses its edge, and no event leaves it. */
export function Shadow({
  host,
  children,
}: {
  host: HTMLElement;
  children: ReactNode;
}): ReactElement {
  // Not an element in the root: React 16 would then listen on the document, where each event seems
  // to come from the host.
  const root = useMemo(() => rootOf(host), [host]);
  const [fence] = useState(createEventFence);
  return (
    <WindowContext.Provider value={host.ownerDocument.defaultView}>
      {createPortal(
        <div className="root">
          <div {...fence}>{children}</div>
        </div>,
        root,
      )}
    </WindowContext.Provider>
  );
}

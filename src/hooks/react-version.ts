import { version } from 'react';

/** 16, 17, 18 and so on. */
export const REACT = /* @__PURE__ */ parseInt(version);

/** Before React 18 the shim never asks for the server snapshot, so the hooks must find out. */
export const IS_LEGACY_SERVER = REACT < 18 && typeof window === 'undefined';

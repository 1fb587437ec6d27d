import { useEffect, useLayoutEffect } from 'react';

/** A layout effect, except on a server, where React before 19 warns of one. */
export const useCommitEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect;

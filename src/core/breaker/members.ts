// Members of a breaker that are under symbols, because an app's subclass of `Routine` may have used
// any name. They are registered ones, so that the ESM and CommonJS builds agree on them.

export const OPTIONS = /* @__PURE__ */ Symbol.for('use-routine.options');
export const POLICY = /* @__PURE__ */ Symbol.for('use-routine.policy');
export const LISTENERS = /* @__PURE__ */ Symbol.for('use-routine.listeners');
export const WORKED_AT = /* @__PURE__ */ Symbol.for('use-routine.workedAt');

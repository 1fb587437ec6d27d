/**
 * The package's version. Copies of one release, such as its ESM and CommonJS builds, share groups
 * and breakers. Those of two releases cannot: the build shortens their members' names differently.
 */
export const RELEASE = '0.2.0';

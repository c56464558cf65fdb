import type { Library } from './model.js';

/** These build a string of class names, and tell a list by `Array.isArray`. */
export const CLASS_NAMES: Library = {
  packages: ['clsx', 'classnames'],
  functions: { '*': { inspects: '0+' } },
};

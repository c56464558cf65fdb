import { callback, checkInteger, wrongType } from '../errors.js';
import type { List, Methods } from '../storage/types.js';

/** The arrays whose elements are being turned into text. A Set would have to give each new array a hash. */
const inProgress: List[] = [];

/** An element's own `toString` may lead back to the array. As on a native array, it then has no text. */
function unlessCyclic(list: List, toText: () => string): string {
  if (inProgress.includes(list)) return '';
  inProgress.push(list);
  try {
    return toText();
  } finally {
    inProgress.pop();
  }
}

export const text = {
  join(separator) {
    // eslint-disable-next-line immutable-arrays/no-redundant-conversion -- this is the method that the rule recommends
    return unlessCyclic(this, () => this.toArray().join(separator));
  },

  joinToString(options = {}) {
    if (typeof options !== 'object' || options === null)
      throw wrongType('joinToString', 'an object of options', options);
    const {
      separator = ', ',
      prefix = '',
      suffix = '',
      limit = Infinity,
      truncated = '...',
      transform = (value) => value,
    } = options;
    if (limit !== Infinity) checkInteger('joinToString', 'limit', limit);
    callback('joinToString', transform);
    const shown = this.take(limit)
      .toArray()
      .map((value, index) => transform(value, index, this));
    if (limit < this.length) shown.push(truncated);
    return prefix + unlessCyclic(this, () => shown.map(String).join(separator)) + suffix;
  },

  toString() {
    return this.joinToString({ prefix: '[', suffix: ']' });
  },

  toLocaleString(locales, options) {
    return unlessCyclic(this, () => this.toArray().toLocaleString(locales as string[], options));
  },
} satisfies Partial<Methods>;

export * from './classes.js';
export { freezeArray } from './freeze-array.js';

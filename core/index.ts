export * from './classes.js';
export { freezeArray, freezeCopy } from './freeze-array.js';

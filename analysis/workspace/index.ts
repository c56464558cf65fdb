export { publishedDeclarations } from './published-declarations.js';
export { findUnanalysedUse } from './unanalysed-use.js';

// Everything behind this module needs the compiler, so it is only loaded once one has been found.
export { runMigration } from './migrate/run-migration.js';
export { makePlan } from './plan/make-plan.js';
export { explainField } from './explain/explain-field.js';

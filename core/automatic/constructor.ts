import { createConstructor } from '../factories/constructor.js';
import { adopt, generate, toList } from '../factories/to-list.js';
import { automaticType } from '../storage/automatic-layouts.js';
import { AutomaticBuilder } from './builder.js';

/** The constructor object of `ImmutableArray`. */
export const automatic = createConstructor(automaticType, AutomaticBuilder, {
  generate,
  of: adopt,
  convert: toList,
});

import { automaticType } from '../storage/automatic-type.js';
import { AutomaticBuilder } from './builder.js';
import { createConstructor } from './constructor.js';
import { generate, toList } from './to-list.js';

/** The constructor object of `ImmutableArray`. */
export const automatic = createConstructor(automaticType, AutomaticBuilder, { generate, convert: toList });

import { StoreView } from '../interop/view.js';
import { instantiate } from './instance.js';
import { BULK_COPY_LENGTH } from './limits.js';
import type { Kind, Layout, ListType } from './types.js';

/** The first layout of a type also serves its empty array. The caller must still set `methods`. */
export function createLayout(type: ListType, kind: Kind): Layout {
  const { tag, plainLimit, isEncoded } = kind.element;
  const layout: Layout = {
    type,
    kind,
    tag,
    methods: undefined!,
    storeView: new StoreView(type),
    // Freezing such a view freezes the store, which slows V8's bulk copies. So long stores are kept from it.
    storeViewLimit: isEncoded ? 0 : Math.min(plainLimit, BULK_COPY_LENGTH),
  };
  type.empty ??= instantiate(layout, kind.allocate(0), 0, 0);
  return layout;
}

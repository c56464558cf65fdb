/** Makes a class's instances iterable and gives them the runtime's iterator helpers, as array iterators have. */
export function sealIterator(prototype: object): void {
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  Object.freeze(Object.setPrototypeOf(prototype, iteratorPrototype));
}

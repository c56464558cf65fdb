/* global expect, test */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Jest's own loader is under test
const { ImmutableArray, ImmutableFloat64Array } = require('immutable-array-kit');

const { of, generate } = ImmutableArray;

test.each(['toEqual', 'toStrictEqual', 'toMatchObject'])('%s compares the contents', (matcher) => {
  for (const length of [2, 2000]) {
    const ids = generate(length, (index) => index);
    expect({ ids })[matcher]({ ids: ImmutableFloat64Array.from(ids) });
    expect({ ids }).not[matcher]({ ids: ids.with(-1, 0) });
    expect({ ids }).not[matcher]({ ids: ids.dropLast(1) });
    expect({ ids }).not[matcher]({ ids: ids.toArray() });
  }
  expect(of({ tags: of('a') }))[matcher](of({ tags: of('a') }));
  expect(of({ tags: of('a') })).not[matcher](of({ tags: of('b') }));
});

test('a failure shows the elements', () => {
  expect(() => expect(of('Dan')).toEqual(of('Bob'))).toThrow(/Bob[^]*Dan/);
  expect(() => expect({ names: of('Dan') }).toMatchObject({ names: of('Bob') })).toThrow(/Bob[^]*Dan/);
});

test('a snapshot is that of a native array', () => {
  expect(ImmutableFloat64Array.of(1, 2)).toMatchInlineSnapshot(`
    [
      1,
      2,
    ]
  `);
});

test('toContain and toHaveLength work', () => {
  expect(of('a', 'b')).toContain('b');
  expect(of('a', 'b')).toHaveLength(2);
});

import { HARMLESS, type Library, type Model } from './model.js';

const array = (...names: string[]): string =>
  names.flatMap((name) => [`Array.${name}`, `ReadonlyArray.${name}`]).join(' ');

/** What was at one position may then be at any. */
const MOVES_ELEMENTS = 'this[] -> this[]';
const RETURNS_FIRST: Model = { flows: ['0 -> result'], ignoresTypes: true };

export const BUILT_INS: Library = {
  packages: ['language'],
  functions: {
    // Which methods write to their array, or read all of it, is in syntax/array-methods.ts as well, since the name of
    // a method is enough to tell. These rows also serve a method that is borrowed: `Array.prototype.push.call(xs)`.
    'Array.push': { writes: 'this', flows: ['0+ -> this[]'] },
    'Array.unshift': { writes: 'this', flows: ['0+ -> this[]', MOVES_ELEMENTS] },
    'Array.splice': { writes: 'this', flows: ['2+ -> this[]', MOVES_ELEMENTS] },
    'Array.fill': { writes: 'this', flows: ['0 -> this[]', 'this -> result'] },
    'Array.pop': { writes: 'this' },
    'Array.shift': { writes: 'this', flows: [MOVES_ELEMENTS] },
    'Array.sort Array.reverse Array.copyWithin': {
      writes: 'this',
      flows: ['this -> result', MOVES_ELEMENTS, 'this[] -> 0(0+)'],
      ignoresTypes: true,
    },
    [array('forEach', 'map', 'filter', 'some', 'every', 'find', 'findIndex', 'findLast', 'findLastIndex')]: {
      flows: ['this -> 0(2)', '1 -> 0(this)'],
    },
    [array('reduce', 'reduceRight')]: { flows: ['this -> 0(3)'] },
    [array('flatMap')]: { flows: ['this -> 0(2)', '1 -> 0(this)'] },
    [array('flat')]: { flows: ['this[] -> result[]', 'this[]* -> result[]'], ignoresTypes: true },
    [array('concat')]: { seesHoles: '0+' },
    [array('includes', 'indexOf', 'lastIndexOf')]: { compares: '0 this[]' },
    'Array.from Array.fromAsync': { flows: ['2 -> 1(this)'] },
    'Array.isArray ArrayConstructor': HARMLESS,

    'Map.set WeakMap.set': { compares: '0', flows: ['0 -> this[][0]', '1 -> this[][1]'] },
    'Map.get Map.has Map.delete ReadonlyMap.get ReadonlyMap.has WeakMap.get WeakMap.has WeakMap.delete': {
      compares: '0',
    },
    'Set.add WeakSet.add': { compares: '0', flows: ['0 -> this[]'] },
    'Set.has Set.delete ReadonlySet.has WeakSet.has WeakSet.delete': { compares: '0' },
    'MapConstructor WeakMapConstructor': { compares: '0[][0]' },
    'SetConstructor WeakSetConstructor': { compares: '0[]' },
    'Map.forEach ReadonlyMap.forEach Set.forEach ReadonlySet.forEach': {
      flows: ['this -> 0(2)', '1 -> 0(this)'],
    },
    'Map.groupBy': { compares: '1()' },
    WeakRefConstructor: { compares: '0' },

    ObjectConstructor: RETURNS_FIRST,
    'Object.freeze Object.seal Object.preventExtensions': RETURNS_FIRST,
    'Object.assign': {
      ...RETURNS_FIRST,
      writes: '0',
      seesKeys: '1+',
      seesHoles: '1+',
      copies: ['1+ -> 0', '1+ -> result'],
    },
    // An object cannot be given a property that it inherits from a frozen one.
    'Object.create': { seesFreezing: '0', copies: ['0 -> result'], flows: ['1* -> result[?]'] },
    'Object.setPrototypeOf Reflect.setPrototypeOf': {
      writes: '0',
      flows: ['0 -> result'],
      copies: ['1 -> 0', '1 -> result'],
    },
    'Object.defineProperty Reflect.defineProperty': {
      writes: '0',
      opens: '0',
      flows: ['0 -> result', '2* -> 0[?]', '0[?] -> 2.set(0)'],
      ignoresTypes: true,
    },
    'Object.defineProperties': {
      writes: '0',
      opens: '0',
      flows: ['0 -> result', '1* -> 0[?]', '0[?] -> 1[?].set(0)'],
      ignoresTypes: true,
    },
    'Object.keys Object.getOwnPropertyNames Object.getOwnPropertySymbols Reflect.ownKeys': {
      seesHoles: '0',
      seesKeys: '0',
    },
    'Object.values': {
      opens: '0',
      seesHoles: '0',
      seesKeys: '0',
      flows: ['0[?] -> result[]'],
      ignoresTypes: true,
    },
    'Object.entries': {
      opens: '0',
      seesHoles: '0',
      seesKeys: '0',
      flows: ['0[?] -> result[][1]'],
      ignoresTypes: true,
    },
    'Object.fromEntries': { opens: 'result', flows: ['0[][1] -> result[?]'], ignoresTypes: true },
    'Object.getOwnPropertyDescriptor Object.getOwnPropertyDescriptors Reflect.getOwnPropertyDescriptor': {
      opens: '0',
      seesFreezing: '0',
      flows: ['0[?] -> result*'],
      ignoresTypes: true,
    },
    'PropertyDescriptor.get': { flows: ['this* -> result'] },
    'Object.getPrototypeOf Reflect.getPrototypeOf': { copies: ['0 -> result'], ignoresTypes: true },
    'Object.hasOwn Object.hasOwnProperty Object.propertyIsEnumerable Reflect.has': { seesHoles: '0 this' },
    'Object.valueOf': { flows: ['this -> result'] },
    'Object.is': { compares: '0 1' },
    'Object.isFrozen Object.isSealed Object.isExtensible Reflect.isExtensible': { seesFreezing: '0' },
    'Reflect.get': { opens: '0', flows: ['0[?] -> result'], ignoresTypes: true },
    'Reflect.set': { writes: '0', opens: '0', flows: ['2 -> 0[?]'], ignoresTypes: true },
    'Reflect.deleteProperty': { writes: '0' },
    'Reflect.apply': {
      flows: ['1 -> 0(this)', '2[] -> 0(0+)', '0() -> result'],
      ignoresTypes: true,
    },
    'Reflect.construct': { flows: ['1[] -> 0(0+)'], ignoresTypes: true },
    // A proxy of a frozen array throws if its handler gives anything but the array's own elements.
    'ProxyConstructor Proxy.revocable': {
      unknown: '0 1',
      seesFreezing: '0',
      flows: ['0 -> 1.get(0)'],
      supplies: 'result',
    },

    // Only where one is itself handed on, as in `call.bind(Array.prototype.sort)`. Then any method may be behind it.
    'Function.call Function.apply CallableFunction.call CallableFunction.apply': {
      writes: '0',
      unknown: '0+',
      supplies: 'result',
      ignoresTypes: true,
    },
    // The body is text, which may do anything with the arguments.
    FunctionConstructor: { merges: 'result(0+)', supplies: 'result()' },
    // A reviver is given its own results again, inside the objects around them.
    'JSON.parse': { parses: 'result 1(1)', unknown: '1()', flows: ['1() -> result', '1() -> result*'] },
    // A replacer is given each list after `toJSON`, but its `this` is the owner as it is.
    'JSON.stringify': {
      flows: ['0 -> 1(this)', '0* -> 1(this)', '0* -> 1(1)'],
      visits: '0 -> 1(1)',
      callsAtOnce: true,
    },
    'StringConstructor NumberConstructor BooleanConstructor DateConstructor String.raw': HARMLESS,
    'Number.* ArrayBuffer.isView': HARMLESS,
    'String.replace String.replaceAll': { callsAtOnce: true },

    PromiseConstructor: { unknown: '0(1)(0)', callsAtOnce: true },
    'Promise.resolve': RETURNS_FIRST,
    'Promise.reject': { unknown: '0', ignoresTypes: true },
    'Promise.then PromiseLike.then': { catches: '1(0)' },
    'Promise.catch': { catches: '0(0)' },
    'Promise.all': { copies: ['0 -> result'], ignoresTypes: true },
    'Promise.allSettled': { flows: ['0[] -> result[].value'], ignoresTypes: true },
    'Promise.race Promise.any': { flows: ['0[] -> result'], ignoresTypes: true },
    'Iterator.next Generator.next AsyncIterator.next AsyncGenerator.next': {
      unknown: '0+',
      flows: ['this[] -> result.value'],
    },
    'Iterator.return Iterator.throw Generator.return Generator.throw': { unknown: '0+' },
    'AsyncGenerator.return AsyncGenerator.throw': { unknown: '0+' },
    'ErrorConstructor TypeErrorConstructor RangeErrorConstructor SyntaxErrorConstructor': {
      loses: '1*',
      flows: ['1.cause -> result.cause'],
    },
    AggregateErrorConstructor: { unknown: '0[]', loses: '2*', flows: ['2.cause -> result.cause'] },
  },
};

/** For a method of an `any`, where only the name hints at what it is. */
export const UNTYPED_METHODS: Library['functions'] = {
  'push unshift splice fill add': { flows: ['0+ -> this[]'] },
  set: { flows: ['1 -> this[][1]'] },
  get: { flows: ['this[][1] -> result'] },
  'pop shift at': { flows: ['this[] -> result'] },
  'sort reverse finally catch': { flows: ['this -> result'] },
  'slice toSorted toReversed values': { flows: ['this[] -> result[]'] },
  concat: { flows: ['this[] -> result[]', '0+ -> result[]', '0+[] -> result[]'] },
  'flat entries': { flows: ['this* -> result*'] },
  'forEach some every findIndex': { flows: ['this[] -> 0(0)', 'this -> 0(2)'] },
  'find findLast': { flows: ['this[] -> 0(0)', 'this[] -> result'] },
  filter: { flows: ['this[] -> 0(0)', 'this -> 0(2)', 'this[] -> result[]'] },
  'map flatMap': { flows: ['this[] -> 0(0)', 'this -> 0(2)', '0() -> result[]'] },
  'reduce reduceRight': {
    flows: ['this[] -> 0(1)', '1 -> 0(0)', '0() -> 0(0)', '0() -> result', '1 -> result'],
  },
  then: { flows: ['this -> 0(0)', '0() -> result'] },
  'includes indexOf lastIndexOf has': { compares: '0' },
};

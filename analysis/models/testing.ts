import { HARMLESS, type Library, type Model } from './model.js';

/** A matcher with no row compares contents. */
export const DEEP_MATCHER: Model = { inspects: 'subject 0+', seesHoles: 'subject 0+' };

const SPY_MATCHER: Model = { ...DEEP_MATCHER, seesCallsOf: 'subject' };

/** The matchers of Jest, Vitest and Chai. `0` is what is expected, and `subject` what was given to `expect`. */
export const MATCHERS: Library['functions'] = {
  'toBe equal equals eq': { compares: 'subject 0' },
  'toContain contain contains include includes': { compares: 'subject[] 0' },
  'toBeDefined toBeUndefined toBeNull toBeTruthy toBeFalsy toBeInstanceOf toBeTypeOf toBeNaN': HARMLESS,
  'toBeCloseTo toBeGreaterThan toBeGreaterThanOrEqual toBeLessThan toBeLessThanOrEqual toMatch': HARMLESS,
  'toThrow toThrowError': { matchesThrown: 0 },
  'toHaveLength toHaveBeenCalled toHaveBeenCalledTimes toHaveBeenCalledOnce': HARMLESS,
  'toHaveBeenCalledWith toHaveBeenLastCalledWith toHaveBeenNthCalledWith toHaveBeenCalledExactlyOnceWith':
    SPY_MATCHER,
  'toBeCalledWith lastCalledWith nthCalledWith calledWith calledOnceWith calledWithExactly': SPY_MATCHER,
  'frozen sealed extensible': { seesFreezing: 'subject' },
};

export const EXPECT: Model = { startsMatcher: true, ignoresTypes: true };

export const TESTING: Library = {
  packages: [
    'vitest',
    '@vitest/expect',
    '@vitest/spy',
    '@vitest/runner',
    'jest',
    'jest-mock',
    'expect',
    '@jest/expect',
    '@jest/types',
    'chai',
    'mocha',
  ],
  functions: {
    'expect ExpectStatic Expect': EXPECT,
    'ExpectStatic.* AsymmetricMatchersContaining.* Expect.*': { inspects: '0+', ignoresTypes: true },
    // A spy stands in for one method and records its calls. It leaves the rest of its object alone.
    spyOn: { seesCallsOf: 'method', ignoresTypes: true },
    fn: { flows: ['0 -> result'], inspects: 'result(0+)', ignoresTypes: true },
    'mocked assertType expectTypeOf': { flows: ['0 -> result'], ignoresTypes: true },
    'Mock MockInstance.mockClear MockInstance.mockReset MockInstance.mockRestore': { inspects: '0+' },
    'describe it test beforeEach afterEach beforeAll afterAll It Describe Lifecycle': HARMLESS,
    'TestCollectorCallable SuiteCollectorCallable TestFunction SuiteFunction HookFunction': HARMLESS,
  },
};

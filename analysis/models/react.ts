import { HARMLESS, type Library } from './model.js';

export const REACT: Library = {
  packages: ['react', 'react-dom', 'preact'],
  functions: {
    // A render is skipped when the new state is identical to the old.
    useState: { compares: '0 0() result[1](0) result[1](0)()', keeps: 'result[0]' },
    useReducer: { compares: '0()', flows: ['result[1](0) -> 0(1)'], keeps: 'result[0]' },
    'Dispatch ActionDispatch': HARMLESS,
    'useEffect useLayoutEffect useInsertionEffect useCallback': { compares: '1[]' },
    useMemo: { compares: '1[]', keeps: 'result' },
    useRef: { keeps: 'result.current' },
    useImperativeHandle: { compares: '2[]', flows: ['1() -> 0*', '1() -> 0(0)'] },
    'unstable_batchedUpdates flushSync': HARMLESS,
    useDeferredValue: { compares: '0' },
    useSyncExternalStore: { compares: '1()' },
    // A context is also a component, so its type does not show that it holds its value.
    createContext: { flows: ['0 -> result.provided'] },
    'useContext use': { flows: ['0.provided -> result'] },
    'createRef useId useTransition startTransition isValidElement': HARMLESS,
    memo: { flows: ['0 -> result', 'result(0) -> 1(0+)'], ignoresTypes: true },
    lazy: { flows: ['0().default -> result'], ignoresTypes: true },
    forwardRef: { flows: ['0 -> result'], ignoresTypes: true },
    // A pure component compares each property of its state with the one before.
    'Component.setState': {
      opens: '0 0()',
      flows: ['this.state -> 0(0)'],
      copies: ['0 -> this.state', '0() -> this.state'],
      ignoresTypes: true,
    },
    'Component Component.forceUpdate': HARMLESS,
  },
};

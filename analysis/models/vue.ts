import { HARMLESS, type Library } from './model.js';

export const VUE: Library = {
  packages: ['vue', '@vue/reactivity', '@vue/runtime-core', '@vue/runtime-dom'],
  functions: {
    // Vue leaves a frozen array and a class instance as they are, so their elements would no longer be reactive.
    'reactive readonly': { watches: '0', flows: ['0 -> result'], ignoresTypes: true },
    ref: { watches: '0 result.value', flows: ['0 -> result.value'], ignoresTypes: true },
    // The setter. A ref may come from a generic function, whose own call of `ref` says nothing of this value.
    'Ref.value': { watches: '0' },
    shallowRef: { compares: '0 result.value', flows: ['0 -> result.value'], ignoresTypes: true },
    // It compares each value that is stored with the one before.
    shallowReactive: { opens: '0', flows: ['0 -> result'], ignoresTypes: true },
    'shallowReadonly markRaw toRaw': { flows: ['0 -> result'], ignoresTypes: true },
    computed: { compares: '0()', keeps: 'result.value' },
    'watch watchEffect': { compares: '0()' },
    'unref toValue nextTick onMounted onUnmounted onBeforeUnmount onUpdated isRef': HARMLESS,
  },
};

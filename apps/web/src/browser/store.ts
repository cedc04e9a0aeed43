import { useSyncExternalStore } from 'react';
import { remembered } from './storage.ts';

/** A value that lives outside React, and that components can follow. */
export interface Store<Value> {
  get: () => Value;
  set: (value: Value) => void;
  subscribe: (listener: () => void) => () => void;
}

export function createStore<Value>(initial: Value): Store<Value> {
  const listeners = new Set<() => void>();
  let current = initial;
  return {
    get: () => current,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** A choice that this browser remembers, and that all its tabs share. The first is the default. */
export function preference<const Value extends string>(
  key: string,
  choices: readonly [Value, ...Value[]],
): Store<Value> {
  const stored = remembered('localStorage', key);
  const changes = createStore(undefined);
  return {
    get: () => choices.find((choice) => choice === stored.get()) ?? choices[0],
    set(value) {
      stored.set(value);
      changes.set(undefined);
    },
    subscribe(listener) {
      const unsubscribe = changes.subscribe(listener);
      addEventListener('storage', listener);
      return () => {
        unsubscribe();
        removeEventListener('storage', listener);
      };
    },
  };
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}

export interface Remembered {
  get: () => string | undefined;
  set: (value: string) => void;
}

/** A stored value. Where the browser blocks storage, it lasts only as long as the page. */
export function remembered(area: 'localStorage' | 'sessionStorage', key: string): Remembered {
  let unstored: string | undefined;
  return {
    get() {
      try {
        return unstored ?? window[area].getItem(key) ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(value) {
      try {
        window[area].setItem(key, value);
      } catch {
        unstored = value;
      }
    },
  };
}

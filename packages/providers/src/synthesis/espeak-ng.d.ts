declare module '@echogarden/espeak-ng-emscripten' {
  interface Espeak {
    /** Gives 0 when the voice exists. */
    set_voice(voice: string): number;
    /** Gives a C string for the caller to free, with `_` between phonemes and `|` between clauses. */
    convert_to_phonemes(text: string, useIpa: boolean): { ptr: number };
  }
  interface Runtime {
    eSpeakNGWorker: new () => Espeak;
    HEAPU8: Uint8Array;
    _free(pointer: number): void;
  }
  export default function load(): Promise<Runtime>;
}

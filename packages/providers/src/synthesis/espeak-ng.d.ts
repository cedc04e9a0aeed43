declare module '@echogarden/espeak-ng-emscripten' {
  interface Espeak {
    /** Gives 0 when the voice exists. */
    set_voice(voice: string): number;
    /** One line for each clause, with `_` between phonemes. */
    synthesize_ipa(text: string): { code: number; ipa: string };
  }
  export default function load(): Promise<{ eSpeakNGWorker: new () => Espeak }>;
}

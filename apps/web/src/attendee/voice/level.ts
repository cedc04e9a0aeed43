/** Gives a track's level, in dB below full scale, until the returned function is called. */
export function watchLevel(
  track: MediaStreamTrack,
  everyMs: number,
  onLevel: (levelDb: number) => void,
): () => void {
  const context = new AudioContext({ latencyHint: 'playback' });
  const analyser = context.createAnalyser();
  context.createMediaStreamSource(new MediaStream([track])).connect(analyser);
  const samples = new Float32Array(analyser.fftSize);
  const timer = setInterval(() => {
    analyser.getFloatTimeDomainData(samples);
    const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length;
    onLevel(10 * Math.log10(power));
  }, everyMs);
  // Safari starts a context suspended until the page is touched.
  const resume = (): void => void context.resume();
  addEventListener('click', resume);
  return () => {
    clearInterval(timer);
    removeEventListener('click', resume);
    void context.close();
  };
}

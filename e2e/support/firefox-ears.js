// Runs in a Firefox page before its own scripts. On a machine with no sound card Firefox never starts
// an AudioContext, so this does what sound-card.js does without one.
(() => {
  // The blank page that a tab opens with has no microphone.
  if (!('mediaDevices' in navigator)) return;

  // Firefox's fake microphone hums one pitch. Opus takes an unbroken tone for noise, so it is pulsed.
  const getUserMedia = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (constraints) => {
    const stream = await getUserMedia(constraints);
    const [track] = stream.getAudioTracks();
    let beat = 0;
    if (track) setInterval(() => (track.enabled = ++beat % 4 > 0), 100);
    return stream;
  };

  /**
   * @param {MediaStream} stream
   * @param {number} forMs
   * @param {number} rateHz
   */
  async function record(stream, forMs, rateHz) {
    const recorder = new MediaRecorder(stream);
    /** @type {Promise<Blob>} */
    const recorded = new Promise((resolve) => {
      recorder.addEventListener('dataavailable', ({ data }) => resolve(data));
    });
    recorder.start();
    setTimeout(() => recorder.stop(), forMs);
    const bytes = await (await recorded).arrayBuffer();
    // A slot that has had no packet yet leaves nothing to decode.
    return new OfflineAudioContext(1, 1, rateHz).decodeAudioData(bytes).then(
      (audio) => audio.getChannelData(0).join(),
      () => '',
    );
  }

  Object.assign(window, {
    /**
     * What each audio element plays from now on, one after another.
     *
     * @param {number} forMs
     * @param {number} rateHz
     */
    async listen(forMs, rateHz) {
      const streams = [...document.querySelectorAll('audio')].flatMap(
        ({ srcObject, paused, muted }) =>
          srcObject instanceof MediaStream && !paused && !muted ? [srcObject] : [],
      );
      return (await Promise.all(streams.map((stream) => record(stream, forMs, rateHz)))).join();
    },
  });
})();

/** The size and SHA-256 of every file that Tutti fetches by default, by `owner/repository/path`. */
export const PINS: Readonly<Record<string, { bytes: number; sha256: string }>> = {
  'Xenova/all-MiniLM-L6-v2/tokenizer.json': {
    bytes: 711_661,
    sha256: 'da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0',
  },
  'Xenova/all-MiniLM-L6-v2/tokenizer_config.json': {
    bytes: 366,
    sha256: '9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3',
  },
  'Xenova/all-MiniLM-L6-v2/onnx/model_quantized.onnx': {
    bytes: 22_972_370,
    sha256: 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
  },
  'sentence-transformers/all-mpnet-base-v2/tokenizer.json': {
    bytes: 466_021,
    sha256: 'b8be2c30ba5dd723a6d5ee26d013da103d5408d92ddcb23747622f9e48f1d842',
  },
  'sentence-transformers/all-mpnet-base-v2/tokenizer_config.json': {
    bytes: 363,
    sha256: '67f2ff7e223518e729869bb3a70f0caf8368fe549383fc11cfe2dfb42fffc268',
  },
  'sentence-transformers/all-mpnet-base-v2/model.safetensors': {
    bytes: 437_971_872,
    sha256: '78c0197b6159d92658e319bc1d72e4c73a9a03dd03815e70e555c5ef05615658',
  },
  'onnx-community/Kokoro-82M-v1.0-ONNX/onnx/model_quantized.onnx': {
    bytes: 92_361_116,
    sha256: 'fbae9257e1e05ffc727e951ef9b9c98418e6d79f1c9b6b13bd59f5c9028a1478',
  },
  'onnx-community/Kokoro-82M-v1.0-ONNX/tokenizer.json': {
    bytes: 3_497,
    sha256: '77a02c8e164413299b4b4c403b14f8e0e1c1b727db4d46a09d6327b861060a34',
  },
  'openai/whisper-base/config.json': {
    bytes: 1_983,
    sha256: 'a153c53883a6799b6f056b4a8d1a515c9926d03994682ba88a7616618d7da0c1',
  },
  'openai/whisper-base/generation_config.json': {
    bytes: 3_807,
    sha256: '444b3f636d2fff89dd9ecf549e2a085b61f7ff0fa0246d4628bac6a3b8cc9ba4',
  },
  'openai/whisper-base/model.safetensors': {
    bytes: 290_403_936,
    sha256: '07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b',
  },
  'openai/whisper-base/preprocessor_config.json': {
    bytes: 184_990,
    sha256: '9b5cd03a36fbb8a627c64d98a5b5b126ead95a77720723944487311f0110b666',
  },
  'openai/whisper-base/tokenizer.json': {
    bytes: 2_480_466,
    sha256: '27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566',
  },
  'openai/whisper-small/config.json': {
    bytes: 1_967,
    sha256: 'e6a2b489da1b5aed65a8eb8d1e7466fa867ad5643a8bc138ba708bd56b2875c4',
  },
  'openai/whisper-small/generation_config.json': {
    bytes: 3_868,
    sha256: '71565b8ef50d0bf7a1193ed4bbed195b94e70c18894d81bba2f1233dcec3ab53',
  },
  'openai/whisper-small/model.safetensors': {
    bytes: 966_995_080,
    sha256: '1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b',
  },
  'openai/whisper-small/preprocessor_config.json': {
    bytes: 184_990,
    sha256: '9b5cd03a36fbb8a627c64d98a5b5b126ead95a77720723944487311f0110b666',
  },
  'openai/whisper-small/tokenizer.json': {
    bytes: 2_480_466,
    sha256: '27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566',
  },
  'rhasspy/piper-voices/en/en_GB/cori/high/en_GB-cori-high.onnx': {
    bytes: 114_219_352,
    sha256: '470b4dd634c98f8a4850d7626ffc3dfc90774628eeef6605a6dd8f88f30a5903',
  },
  'rhasspy/piper-voices/en/en_GB/cori/high/en_GB-cori-high.onnx.json': {
    bytes: 4_963,
    sha256: '9e7fb5b5671612c22f3c81cbe46c1ae87b031a4632bcb509e499dad6f1e2adec',
  },
  'rhasspy/piper-voices/en/en_US/john/medium/en_US-john-medium.onnx': {
    bytes: 63_531_379,
    sha256: '789c6c875726e627ddee93d51d8727859abe9c091c3d141591f4b83c2072e988',
  },
  'rhasspy/piper-voices/en/en_US/john/medium/en_US-john-medium.onnx.json': {
    bytes: 4_965,
    sha256: 'af60f177b6b550f3d7a302720c0fb89e7f94a82b5dca464775ef63b1c69ba09a',
  },
  'rhasspy/piper-voices/en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx': {
    bytes: 63_531_379,
    sha256: '6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22',
  },
  'rhasspy/piper-voices/en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx.json': {
    bytes: 4_972,
    sha256: '141d612cc0a95ed7efc1ca936b845c2364967f2e9217c5dbfcf69fc4d6c65860',
  },
};

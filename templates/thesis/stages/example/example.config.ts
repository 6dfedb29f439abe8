// Declares the keys of configs/example.yaml, each with a description and a valid range.
import { defineConfig, param } from 'spectrumlab';

export default defineConfig({
  topic: 'example',
  params: {
    reuse: param.list(
      param.integer('The number of bands. Each station picks one at random.', { atLeast: 1, atMost: 100 }),
      7,
    ),
  },
});

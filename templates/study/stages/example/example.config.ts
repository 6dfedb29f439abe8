import { defineConfig, param } from 'spectrumlab';

export default defineConfig({
  topic: 'example',
  params: {
    reuse: param.list(param.integer('Bands that the stations share out at random.', { atLeast: 1, atMost: 100 }), 7),
  },
});

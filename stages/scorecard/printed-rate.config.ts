import { defineConfig, param } from '../../pipeline/index.js';

export default defineConfig({
  topic: 'printed/rate',
  params: {
    rayleigh_limit_nats: param.number('The rate without noise, for alpha = 4, rho = 1 and Rayleigh fading, nats/s/Hz.'),
  },
});

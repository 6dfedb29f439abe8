import { defineConfig, param } from '../../pipeline/index.js';
import { field } from '../shared/params.js';

export default defineConfig({
  topic: 'printed/interference',
  params: {
    modulation_factor: param.list(
      param.group('A cell of Table 1.1.', {
        modulation: field.modulation,
        dim: field.dim,
        alpha: field.alpha,
        value: param.number('K_M as printed.'),
      }),
      100,
    ),
  },
});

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
        misprint: param.optional(param.text('Why a mismatch here is taken for a misprint.')),
      }),
      100,
    ),
    apsk_ring_ratio: param.assumed(
      param.list(
        param.number("The radius of a 16-APSK's outer ring over its inner one's.", { atLeast: 1, atMost: 10 }),
        10,
      ),
      'from rings that are barely apart to the widest of DVB-S2.',
    ),
    truncation_radius: param.list(
      param.group('A radius (1.39) quoted in the text, in the plane.', {
        alpha: field.alpha,
        error: param.number('The share of the mean interference left out.', { above: 0, below: 1 }),
        value: param.number('The radius as printed.'),
      }),
      100,
    ),
    negligible_mgf_gap: param.assumed(
      param.number('The largest gap between two MGFs that still counts as "almost the same".', { above: 0 }),
      'a tenth of the axis.',
    ),
  },
});

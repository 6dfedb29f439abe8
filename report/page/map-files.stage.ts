import { defineStage } from '../../pipeline/index.js';
import bands from '../chapters/bands/chapter.stage.js';
import census from '../chapters/census/chapter.stage.js';
import hiddenNode from '../chapters/hidden-node/chapter.stage.js';
import { fileColumns, filesOf } from './files.js';

export default defineStage({
  name: 'report/map-files',
  description: "the figures' files for the chapters with maps",
  inputs: { bands, census, hiddenNode },
  columns: fileColumns,
  publish: 'report',
  run: ({ inputs }) => Object.values(inputs).flatMap((chapter) => filesOf(chapter.objects())),
});

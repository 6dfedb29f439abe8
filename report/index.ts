// `spectrumlab/report`: what a study's own chapter is made of. What is exported here is a contract.
export type { Axis } from './charts/axes.js';
export { curveChart, markerOf, type Marker, type Panel, type Point } from './charts/curves.js';
export { geographyAbout } from './charts/geography.js';
export { mapChart, type MapLegend, type MapPanel } from './charts/map.js';
export { orderedColors } from './charts/theme.js';
export { equation, figure, markup, num, table, tex, type Content, type Html } from './kit/blocks.js';
export { namedValue } from './kit/named-value.js';
export { insertColumns, section, sectionColumns, type Section } from './kit/study-section.js';

// Our copy of the thesis has no pictures, so Figures 7.1 to 7.3 are drawn from its words.
import { figure, markup, type Html } from '../../kit/blocks.js';
import { box, diagramSpec, type Diagram } from './diagram.js';

function regionalNetwork(): Diagram {
  const satellite = box(290, 22, 110, 'Satellite');
  const station = box(290, 205, 110, 'Base station');
  const [left, right] = [box(85, 205, 90, 'Terminal'), box(495, 205, 90, 'Terminal')];
  const television = box(290, 320, 190, 'Television transmitter', '(the primary user)');
  return {
    width: 580,
    height: 346,
    boxes: [satellite, station, left, right, television],
    groups: [{ ...box(290, 210, 556, 'An IEEE 802.22 cell, 10 to 30 km in radius'), height: 84 }],
    notes: [
      { x: 252, y: 125, text: 'uplink' },
      { x: 335, y: 125, text: 'downlink' },
      { x: 182, y: 190, text: '54 to 862 MHz' },
    ],
    arrows: [
      { from: station, to: satellite, kind: 'borrowed', shift: 12 },
      { from: satellite, to: station, kind: 'fixed', shift: 12 },
      ...[left, right].flatMap((terminal): Diagram['arrows'] => [
        { from: satellite, to: terminal, kind: 'fixed' },
        { from: station, to: terminal, kind: 'borrowed', bothWays: true },
        { from: television, to: terminal, kind: 'sensed' },
      ]),
    ],
  };
}

function personalNetworks(): Diagram {
  const satellite = box(310, 22, 110, 'Satellite');
  const [post, store] = [box(150, 125, 120, 'Base station'), box(470, 125, 130, 'Storage station')];
  const [outdoors, indoors] = [box(65, 230, 90, 'Rescuer', 'outdoors'), box(235, 230, 90, 'Rescuer', 'indoors')];
  const [laptop, handheld] = [box(390, 230, 90, 'Laptop'), box(550, 230, 90, 'Handheld')];
  const links = [
    [post, outdoors],
    [post, indoors],
    [outdoors, indoors],
  ] as const;
  return {
    width: 620,
    height: 296,
    boxes: [satellite, post, store, outdoors, indoors, laptop, handheld],
    groups: [
      { ...box(150, 192, 296, '(a) Emergency: up to 25 Mbit/s, with ranging'), height: 200 },
      { ...box(470, 192, 296, '(b) High rate: about 500 Mbit/s, within 10 m'), height: 200 },
    ],
    arrows: [
      { from: post, to: satellite, kind: 'borrowed', shift: 7 },
      { from: satellite, to: post, kind: 'fixed', shift: 7 },
      { from: satellite, to: store, kind: 'fixed' },
      ...links.map(([from, to]) => ({ from, to, kind: 'borrowed', bothWays: true }) as const),
      ...[laptop, handheld].map((to) => ({ from: store, to, kind: 'borrowed' }) as const),
    ],
  };
}

function terminal(): Diagram {
  const primary = box(60, 50, 112, 'Primary users');
  const monitoring = box(235, 50, 140, 'Monitoring', 'finds vacant channels');
  const analysis = box(425, 50, 140, 'Analysis', 'plans the access');
  const decision = box(425, 140, 140, 'Decision', 'shares out channels');
  const retuning = box(235, 140, 140, 'Reconfiguration', 'retunes the radios');
  const place = box(590, 50, 100, 'Positions of', 'all users');
  const limit = box(590, 140, 100, 'Interference', 'temperature');
  const [ground, uplink] = [
    box(85, 265, 130, 'Terrestrial radio'),
    box(255, 265, 150, 'Satellite uplink', '(base stations only)'),
  ];
  const downlink = box(540, 265, 150, 'Satellite downlink', '(outside the cycle)');
  const [others, satellite] = [box(85, 355, 130, 'Other terminals'), box(400, 355, 110, 'Satellite')];
  const flows = [
    [monitoring, analysis],
    [analysis, decision],
    [decision, retuning],
    [retuning, monitoring],
    [place, analysis],
    [limit, decision],
    [retuning, ground],
    [retuning, uplink],
  ] as const;
  return {
    width: 644,
    height: 374,
    boxes: [
      primary,
      monitoring,
      analysis,
      decision,
      retuning,
      place,
      limit,
      ground,
      uplink,
      downlink,
      others,
      satellite,
    ],
    groups: [{ ...box(330, 104, 360, 'The cognitive cycle'), height: 186 }],
    arrows: [
      { from: ground, to: others, kind: 'borrowed', bothWays: true },
      { from: uplink, to: satellite, kind: 'borrowed' },
      { from: satellite, to: downlink, kind: 'fixed' },
      { from: primary, to: monitoring, kind: 'sensed' },
      ...flows.map(([from, to]) => ({ from, to, kind: 'inner' }) as const),
    ],
  };
}

function drawn(number: string, title: string, part: string, caption: string, diagram: Diagram): Promise<Html> {
  const whose = `Our own drawing, from the text of section ${part}.`;
  return figure({ number, title, caption: `${caption} ${whose}`, spec: diagramSpec(diagram), stages: [] });
}

export async function architecture(): Promise<Html[]> {
  return [
    markup`<p>The thesis proposes terminals that join a satellite to an IEEE 802.22 or ultra-wideband network. The terrestrial
          links and the satellite uplink borrow spectrum: they sense it, choose a channel and retune. The downlink covers too
          wide an area to do so, and keeps a fixed band. That architecture has no numerical model; its sensing has one.</p>`,
    await drawn(
      '7.1',
      'A satellite with a regional network',
      '7.1.1',
      'Every node hears the satellite, but only the base station sends to it. The cell works in vacant television channels.',
      regionalNetwork(),
    ),
    await drawn(
      '7.2',
      'A satellite with ultra-wideband networks',
      '7.1.2',
      'Both kinds share 3.1 to 10.6 GHz with other services. The text does not say which nodes reach the satellite; those shown are our choice.',
      personalNetworks(),
    ),
    await drawn(
      '7.3',
      'The cognitive satellite terrestrial radio',
      '7.3',
      'Four tasks repeat, and steer every link but the downlink. The rest of this chapter is about the first, monitoring.',
      terminal(),
    ),
  ];
}

import { textWidth } from '../charts/text-width.js';
import { markup, type Html } from '../kit/html.js';

const FONT_SIZE = 12;
const NODE_HEIGHT = 24;

export interface DagNode {
  id: string;
  label: string;
  /** Shown under the pointer. */
  description: string;
  inputs: readonly string[];
  /** Drawn faintly: it belongs to another drawing. */
  isOutside?: boolean;
}

export interface Dag {
  title: string;
  nodes: readonly DagNode[];
}

interface Point {
  x: number;
  y: number;
}

interface Graph {
  setGraph(options: object): Graph;
  setNode(id: string, size: object): void;
  setEdge(from: string, to: string, label: object): void;
  node(id: string): Point & { width: number };
  edge(from: string, to: string): { points: Point[] };
  graph(): { width: number; height: number };
}

/** The package's own types do not resolve under Node's module rules. */
type Dagre = { Graph: new () => Graph; layout: (graph: Graph) => void };

/** Leaves out an edge that a longer path already implies. */
function essentialInputs(node: DagNode, byId: ReadonlyMap<string, DagNode>): string[] {
  const beyond = new Set(node.inputs.flatMap((input) => byId.get(input)!.inputs));
  for (const id of beyond) for (const input of byId.get(id)!.inputs) beyond.add(input);
  return [...new Set(node.inputs)].filter((input) => !beyond.has(input));
}

function edgePath(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${Math.round(x)} ${Math.round(y)}`;
  const steps = points.slice(1).map((to, index) => {
    const from = points[index]!;
    const y = (from.y + to.y) / 2;
    return `C${at({ x: from.x, y })} ${at({ x: to.x, y })} ${at(to)}`;
  });
  return `M${at(points[0]!)}${steps.join('')}m-3 -6l3 6l3 -6`;
}

/** Data flow downwards. */
export async function drawDag({ title, nodes }: Dag): Promise<Html> {
  const { Graph, layout } = (await import('@dagrejs/dagre')) as unknown as Dagre;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const graph = new Graph().setGraph({ nodesep: 10, edgesep: 8, ranksep: 34, marginx: 2, marginy: 2 });
  for (const { id, label } of nodes) {
    graph.setNode(id, { width: Math.ceil(textWidth({ fontSize: FONT_SIZE }, label)) + 14, height: NODE_HEIGHT });
  }
  const edges = nodes.flatMap((node) => essentialInputs(node, byId).map((input) => [input, node.id] as const));
  for (const [from, to] of edges) graph.setEdge(from, to, {});
  layout(graph);

  const arrows = edges.map(([from, to]) => {
    const { points } = graph.edge(from, to);
    const [start, end] = [graph.node(from), graph.node(to)];
    const passing = points.slice(2, -2).filter((_, index) => index % 2 === 0);
    const path = [{ x: start.x, y: start.y + NODE_HEIGHT / 2 }, ...passing, { x: end.x, y: end.y - NODE_HEIGHT / 2 }];
    return markup`<path d="${edgePath(path)}"/>`;
  });
  const boxes = nodes.map(({ id, label, description, isOutside }) => {
    const { x, y, width } = graph.node(id);
    return markup`<g${isOutside && markup` class="outside"`} transform="translate(${Math.round(x)} ${Math.round(y)})"><title>${description}</title>
      <rect x="${-width / 2}" y="${-NODE_HEIGHT / 2}" width="${width}" height="${NODE_HEIGHT}" rx="4"/><text y="4">${label}</text></g>`;
  });
  const size = graph.graph();
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  const inWords = edges.map(([from, to]) => `${byId.get(from)!.label} feeds ${byId.get(to)!.label}`).join('; ');
  return markup`<div class="scroll"><svg class="dag" role="img" aria-label="${title}: ${inWords}" width="${width}" height="${height}"
    viewBox="0 0 ${width} ${height}" font-size="${FONT_SIZE}">${arrows}${boxes}</svg></div>`;
}

/** The graph that leads to a stage, as a stage with `readsGraph` receives it. */
export interface UpstreamGraph {
  /** Each after its inputs, so the stage that asks comes last. */
  stages: UpstreamStage[];
  /** Every parameter of those stages, by its key as `--set` spells it. A group stands as its members. */
  params: Record<string, UpstreamParam>;
  /** What each scenario changes, in the order of their file. It is left out if the study has none. */
  scenarios?: { name: string; changes: ScenarioChange[] }[];
}

export interface ScenarioChange {
  /** As `--set` spells it. */
  key: string;
  base: unknown;
  value: unknown;
}

export interface UpstreamStage {
  name: string;
  description: string;
  /** Stage names by alias. */
  inputs: Record<string, string>;
  /** The keys, in `UpstreamGraph.params`, of the parameters that it declares. */
  params: string[];
}

export interface UpstreamParam {
  /** A file stands as its base name. */
  value: unknown;
  /** Ends in "Assumed: <reason>" if the key, or a group around it, is `param.assumed`. */
  description: string;
  /** For such a key, what it means and why it has its default. */
  assumption?: { meaning: string; reason: string };
}

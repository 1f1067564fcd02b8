// The shapes of the study queries' answers and of the records in Views, as far as the page reads them.

type Value = number | string | boolean | null;
type Row = Record<string, Value>;

interface Column { name: string; label: string; unit: string; kind: "number" | "exact" | "share" | "flag" | "text"; null_means: string | null }

/** A value of an input, or a bin of them, and the condition that selects it. */
interface Level { value: number | string | null; text: string; where: string; from: number | null; to: number | null }

interface Input extends Column { levels: Level[] }

interface StudyOutline {
  name: string;
  description: string;
  total: number;
  columns: Column[];
  inputs: Input[];
  results: Column[];
  bins: number | null;
  conditions: { name: string; label: string }[];
  model: Fact[];
  titles: AxisTitles;
}

interface Worded { summary: string; notes: string[] }

interface Headline extends Worded { findings: { summary: string }[] }

interface Interval { low: number; high: number }

interface Sensitivity extends Worded {
  method: string | null;
  factors: { label: string; first_order: number; total: number; first_order_interval: Interval | null; total_interval: Interval | null }[];
}

interface SurfaceQuestion { metric: Column; x: Input; y: Input | undefined; fixed: { input: Input; level: Level }[] }

interface SurfaceCell {
  x: Level["value"];
  y: Level["value"];
  count: number;
  mean: number | null;
  min: number | null;
  max: number | null;
  nulls: number;
  failed: number;
  scenario: number;
}

interface Surface { cells: SurfaceCell[]; notes: string[] }

interface CurveBand { x: Level["value"]; points: { inventory: number; p10: number | null; median: number | null; p90: number | null }[] }

interface Curves extends Worded { band: CurveBand; along: CurveBand[] }

interface BoxLimit { name: string; min: number | null; max: number | null; values: string[] | null }

interface Box { description: string; limits: BoxLimit[]; count: number; coverage: number; density: number }

interface Discovery extends Worded { matches: number; boxes: Box[] }

interface RobustPolicy {
  description: string;
  instruction: string[];
  max_regret: number;
  mean_regret: number;
  worst_scenario: number;
  histogram: { up_to: number | null; count: number }[];
}

interface RobustResult extends Worded {
  objective: string;
  base: RobustPolicy;
  best: RobustPolicy;
  best_rule: RobustPolicy;
  searched: string;
  extension: string;
}

interface TroubleList { total: number; listed: number; causes: { text: string; scenarios: number[] }[] }

interface Trouble { failed: TroubleList; warned: TroubleList }

interface RowsQuestion { sort: string; descending: boolean; offset: number; limit: number; where: string }

interface RowPage { total: number; rows: Row[] }

/** Where the views of a study get their data: the HTTP API, or a report's own file. */
interface StudySource {
  outline: StudyOutline;
  /** The scenarios that have all their views, if not every one does. */
  carried: number[];
  /** Which rows are missing, in words; empty if none is. */
  leftOut: string;
  /** Whether readers may type conditions of their own. */
  takesConditions: boolean;
  scenarioLink(scenario: number): string;
  headline(): Promise<Headline>;
  sensitivity(metric: string): Promise<Sensitivity>;
  surface(question: SurfaceQuestion): Promise<Surface>;
  curves(input: string): Promise<Curves>;
  discover(where: string): Promise<Discovery>;
  regret(): Promise<RobustResult[]>;
  /** What to show in place of regret that has not been computed. */
  offerRegret(onComputed: () => void): HTMLElement;
  trouble(): Promise<Trouble>;
  rows(question: RowsQuestion): Promise<RowPage>;
  downloads(where: string): HTMLElement[];
}

/** A card of a study's page. A quiet refresh does not dim it. */
interface Part { element: HTMLElement; refresh(quietly?: boolean): unknown }

interface Answered<Answer> { answer: Answer | null; refusal: string | null }

/** Columns by name; and for each input, the index of each row's level. */
interface EmbeddedRows { values: Record<string, Value[]>; levels: Record<string, number[]>; left_out: string | null }

interface StudyReport {
  outline: StudyOutline;
  headline: Headline;
  sensitivity: Record<string, Answered<Sensitivity>>;
  curves: Record<string, Answered<Curves>>;
  regions: Record<string, Answered<Discovery>>;
  regret: RobustResult[];
  trouble: Trouble;
  rows: EmbeddedRows;
  scenarios: { number: number; title: string; varied: string; reason: string; view: ScenarioView; rule: RuleView }[];
}

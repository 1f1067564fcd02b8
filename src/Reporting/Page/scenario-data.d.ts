// The shapes of the records in Views that describe one machine, as their JSON spells them.

interface Fact { label: string; text: string }

/** Rows are ages and columns are stock levels. A policy holds the amount produced, or null for PM. */
interface MapWindow {
  stock: number[];
  age: number[];
  optimal: (number | null)[][];
  sequential: (number | null)[][];
  gap: number[][];
}

interface AxisTitles { stock: string; age: string; pm_age: string; time: string }

interface PolicyView {
  findings: string[];
  warnings: string[];
  highlights: Fact[];
  titles: AxisTitles;
  capacity: number;
  whole: MapWindow;
  zoom: MapWindow;
  sampling: string | null;
  peak: { stock: number; age: number; gap: number };
  curve: { stock: number[]; age: (number | null)[]; s_star: number | null; limits: { text: string; age: number | null }[] };
}

interface TimeChances { label: string; periods: number[]; chances: number[] }

interface CostSplit { label: string; unit: string; caption: string; parts: { label: string; cost: number }[] }

interface SimulatedPath {
  caption: string;
  stock: number[];
  stops: { from: number; to: number; is_pm: boolean }[];
}

interface ScenarioView {
  policy: PolicyView;
  inputs: Fact[];
  results: Fact[];
  life: TimeChances;
  stops: TimeChances[];
  cost: CostSplit;
  path: SimulatedPath;
}

interface RuleView { instruction: string[]; price: string }

interface MachineReport { name: string; view: ScenarioView; rule: RuleView }

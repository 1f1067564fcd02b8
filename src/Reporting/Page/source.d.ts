// What only the scripts know. The shapes of the C# records that they read are in records.d.ts, which a test writes.

type Value = number | string | boolean | null;
type Row = Record<string, Value>;
type Model = Record<string, unknown>;
type Column = ColumnView;
type Input = InputView;
type HeatCell = Omit<SurfaceCell, "std">;
type HeatMap = { cells: HeatCell[]; notes: string[] };
type RowsShown = { total: number; rows: Row[] };

interface Answered<Answer> { answer: Answer | null; refusal: string | null }
interface MachineReport { name: string; plan: MachinePlan }
/** Wear is an age, level or reading as its axis shows it, and slot the period of the calendar. */
interface MachineState { wear: number; stock: number; slot: number }
type Adviser = (today: TodayView, state: MachineState) => Promise<Advice>;
interface SurfaceQuestion { metric: Column; x: Input; y: Input | undefined; fixed: { input: Input; level: Level }[] }
interface RowsQuestion { sort: string; descending: boolean; offset: number; limit: number; where: string }

/** Where the views of a study get their data: the HTTP API, or a report's own file. */
interface StudySource {
  outline: StudyOutline;
  /** The scenarios that have all their views, if not every one does. */
  carried: number[];
  /** Which rows are missing, in words; empty if none is. */
  leftOut: string;
  /** Whether readers may type conditions of their own. */
  takesConditions: boolean;
  scenarioLink(scenario: number | "model"): string;
  /** The plan for the study's own machine; null if there is none to show. */
  model(): Promise<{ view: PolicyView; rule: () => Promise<RuleView>; adviser?: Adviser } | null>;
  /** The study's own fleet, if it is at hand: planning one takes too long to do for every visit. */
  fleet?: ShownFleet;
  headline(): Promise<Headline>;
  sensitivity(metric: string): Promise<Sensitivity>;
  surface(question: SurfaceQuestion): Promise<HeatMap>;
  curves(input: string): Promise<Curves>;
  discover(where: string): Promise<Discovery>;
  regret(): Promise<RobustResult[]>;
  /** What to show in place of regret that has not been computed. */
  offerRegret(onComputed: () => void): HTMLElement;
  trouble(): Promise<Trouble>;
  rows(question: RowsQuestion): Promise<RowsShown>;
  downloads(where: string): HTMLElement[];
}

/** A card of a study's page. A quiet refresh does not dim it. */
interface Part { element: HTMLElement; refresh(quietly?: boolean): unknown }

// Written from the C# records by PageTypesTests. Do not edit: run that test with PMPROD_UPDATE=1.
interface AgeLimit { text: string; age: number | null }
interface AxisTitles { stock: string; age: string; pm_age: string; time: string }
interface Box { description: string; where: string; limits: Array<BoxLimit>; count: number; matches: number; coverage: number; density: number }
interface BoxLimit { name: string; label: string; min: number | null; max: number | null; values: Array<string> | null }
interface Candidate { scenario: number | null; rule: RuleNumbers | null }
interface CarriedScenario { number: number; title: string; varied: string; reason: string; view: ScenarioView; rule: RuleView }
interface Cause { text: string; scenarios: Array<number> }
interface ColumnView { name: string; label: string; unit: string; kind: "number" | "exact" | "share" | "flag" | "text"; null_means: string | null }
interface Condition { name: string; label: string }
interface CostPart { label: string; cost: number }
interface CostSplit { label: string; unit: string; caption: string; parts: Array<CostPart> }
interface CurveBand { x: number | string | null; count: number; points: Array<CurvePoint> }
interface CurvePoint { inventory: number; count: number; never: number; min: number | null; p10: number | null; median: number | null; p90: number | null; max: number | null }
interface Curves { summary: string; x: SurfaceAxis | null; band: CurveBand; along: Array<CurveBand>; rows: RowCounts; notes: Array<string> }
interface Discovery { summary: string; where: string; matches: number; coverage: number | null; density: number | null; boxes: Array<Box>; rows: RowCounts; notes: Array<string> }
interface Driver { name: string; label: string; share: number }
interface EmbeddedRows { values: Record<string, Array<Value>>; levels: Record<string, Array<number>>; left_out: string | null; csv_cells: Record<string, string> }
interface Fact { label: string; text: string }
interface FactorShare { name: string; label: string; first_order: number; total: number; first_order_interval: ShareInterval | null; total_interval: ShareInterval | null }
interface Finding { metric: string; summary: string; min: number | null; mean: number | null; max: number | null; nulls: number; drivers: Array<Driver> }
interface FormChoice { name: string; label: string }
interface FormExample { model: Model; sweep: Array<FormSweep> }
interface FormField { name: string; label: string; hint: string; description: string; kind: "text" | "long" | "list" | "word" | "group"; is_prominent: boolean; words: Array<string>; types: Array<FormType>; replaces: string | null }
interface FormSweep { key: string; from: string; to: string; count: number }
interface FormType { name: string; label: string; fields: Array<FormField> }
interface GapPeak { stock: number; age: number; gap: number }
interface Headline { summary: string; findings: Array<Finding>; rows: RowCounts; notes: Array<string> }
interface InputView { levels: Array<Level>; name: string; label: string; unit: string; kind: "number" | "exact" | "share" | "flag" | "text"; null_means: string | null }
interface Interaction { first: string; second: string; share: number; interval: ShareInterval | null }
interface Level { value: number | string | null; text: string; where: string; from: number | null; to: number | null }
interface LimitCurve { stock: Array<number>; age: Array<number | null>; s_star: number | null; limits: Array<AgeLimit> }
interface MapWindow { stock: Array<number>; age: Array<number>; optimal: Array<Array<number | null>>; sequential: Array<Array<number | null>>; gap: Array<Array<number>> }
interface PolicyView { findings: Array<string>; warnings: Array<string>; highlights: Array<Fact>; titles: AxisTitles; capacity: number; whole: MapWindow; zoom: MapWindow; sampling: string | null; peak: GapPeak; curve: LimitCurve }
interface RegretBin { up_to: number | null; count: number }
interface RobustPolicy { description: string; source: Candidate; instruction: Array<string>; max_regret: number; mean_regret: number; worst_scenario: number; histogram: Array<RegretBin> }
interface RobustResult { summary: string; objective: "max" | "mean"; scenarios: number; base: RobustPolicy; best: RobustPolicy; best_rule: RobustPolicy; searched: string; extension: string; notes: Array<string> }
interface RobustStatus { state: "running" | "interrupted" | "cancelled" | "completed" | "failed"; done: number; total: number; result: RobustResult | null; error: string | null }
interface RowCounts { used: number; nulls: number; failed: number; excluded: number; pending: number }
interface RuleNumbers { hold: number; build_age: number | null; build_to: number | null; pm_age: number | null; pm_when_built: boolean; in_batches: boolean; window: Array<number> | null; window_age: number | null; stock_up_in: Array<number> | null; stock_up_to: number | null }
interface RuleView { instruction: Array<string>; price: string }
interface ScenarioModel { title: string; varied: string; model: Model | null; error: string | null }
interface ScenarioView { policy: PolicyView; inputs: Array<Fact>; results: Array<Fact>; life: TimeChances; stops: Array<TimeChances>; cost: CostSplit; path: SimulatedPath }
interface Sensitivity { summary: string; metric: string; method: string | null; exact: boolean; mean: number | null; std: number | null; factors: Array<FactorShare>; interactions: Array<Interaction>; rows: RowCounts; notes: Array<string> }
interface ShareInterval { low: number; high: number }
interface SiloSummary { name: string; state: string; solved: number }
interface SimulatedPath { caption: string; stock: Array<number>; stops: Array<Stop> }
interface Slider { name: string; label: string; unit: string; min: number; max: number; step: number; value: number }
interface Stop { from: number; to: number; is_pm: boolean }
interface StudyForm { keys: Array<FormField>; sweepable: Array<FormChoice>; plant: FormExample; paper: FormExample }
interface StudyOutline { name: string; description: string; total: number; columns: Array<ColumnView>; inputs: Array<InputView>; results: Array<ColumnView>; bins: number | null; conditions: Array<Condition>; model: Array<Fact>; titles: AxisTitles }
interface StudyReport { outline: StudyOutline; headline: Headline; sensitivity: Record<string, Answered<Sensitivity>>; curves: Record<string, Answered<Curves>>; regions: Record<string, Answered<Discovery>>; regret: Array<RobustResult>; trouble: Trouble; rows: EmbeddedRows; scenarios: Array<CarriedScenario> }
interface StudyStatus { name: string; state: "running" | "interrupted" | "cancelled" | "completed" | "failed"; total: number; solved: number; reused: number; failed: number; revision: number; submitted: string; error: string | null; replaced_by: number | null }
interface Surface { summary: string; metric: string; x: SurfaceAxis; y: SurfaceAxis | null; cells: Array<SurfaceCell>; rows: RowCounts; notes: Array<string> }
interface SurfaceAxis { name: string; label: string; values: Array<number | string | null>; edges: Array<number> | null }
interface SurfaceCell { x: number | string | null; y: number | string | null; count: number; mean: number | null; min: number | null; max: number | null; std: number | null; nulls: number; failed: number; scenario: number }
interface TimeChances { label: string; periods: Array<number>; chances: Array<number> }
interface Trouble { failed: TroubleList; warned: TroubleList }
interface TroubleList { total: number; listed: number; causes: Array<Cause> }

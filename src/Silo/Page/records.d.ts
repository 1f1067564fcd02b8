// Written from the C# records by PageTypesTests. Do not edit: run that test with PMPROD_UPDATE=1.
interface Advice { label: string | null; summary: string; action: "produce" | "pm" | "repair" | "wait" | "continue"; crew: number | null; quantity: number; pm_penalty: number | null; periods_to_pm: number | null; failure_risk: number | null; reasons: Array<string>; notes: Array<string> }
interface AgeLimit { text: string; age: number | null }
interface AxisScale { label: string; unit: string; step: number; from: number }
interface Bar { lane: number; cause: "pm" | "repair" | "wait"; from: number; length: number; text: string }
interface Box { description: string; where: string; limits: Array<BoxLimit>; count: number; matches: number; coverage: number; density: number }
interface BoxLimit { name: string; label: string; min: number | null; max: number | null; values: Array<string> | null }
interface CalendarChoice { name: string; remark: string }
interface Candidate { scenario: number | null; rule: RuleNumbers | null }
interface CarriedScenario { number: number; title: string; varied: string; reason: string; plan: MachinePlan }
interface Cause { text: string; scenarios: Array<number> }
interface ColumnReading { column: string; read_as: string }
interface ColumnView { name: string; label: string; unit: string; kind: "number" | "exact" | "share" | "flag" | "text"; null_means: string | null; step: number; from: number }
interface CostPart { label: string; cost: number }
interface CostSplit { label: string; caption: string; parts: Array<CostPart> }
interface CrewCosts { title: string; own: number; crews: Array<number>; plan: Array<number | null>; first_come: Array<number | null>; bound: Array<number | null>; unshared: number }
interface CurveBand { x: number | string | null; count: number; points: Array<CurvePoint> }
interface CurvePoint { inventory: number; count: number; never: number; min: number | null; p10: number | null; median: number | null; p90: number | null; max: number | null }
interface Curves { summary: string; x: SurfaceAxis | null; band: CurveBand; along: Array<CurveBand>; rows: RowCounts; notes: Array<string> }
interface Discovery { summary: string; where: string; matches: number; coverage: number | null; density: number | null; boxes: Array<Box>; rows: RowCounts; notes: Array<string> }
interface Driver { name: string; label: string; share: number }
interface EmbeddedRows { values: Record<string, Array<Value>>; levels: Record<string, Array<number>>; left_out: string | null; csv_cells: Record<string, string> }
interface Fact { label: string; text: string }
interface FactorShare { name: string; label: string; first_order: number; total: number; first_order_interval: ShareInterval | null; total_interval: ShareInterval | null }
interface Finding { metric: string; summary: string; min: number | null; mean: number | null; max: number | null; nulls: number; drivers: Array<Driver> }
interface FitChart { description: string; x_title: string; y_title: string; is_share: boolean; series: Array<FitSeries> }
interface FitOutcome { columns: Array<string>; fit: FitView | null; draft: Model | null; lacks_unit: boolean; refusal: string | null }
interface FitPart { words: FitSection; charts: Array<FitChart> }
interface FitSection { label: string; summary: string; header: Array<string>; rows: Array<Array<string>> }
interface FitSeries { name: string | null; style: string; colour: number; x: Array<Value>; y: Array<number | null> }
interface FitView { title: string; parts: Array<FitPart>; account: string; left_out: Array<Array<string>>; reading: Array<ColumnReading>; warnings: Array<string>; study: string }
interface FleetReport { name: string; fleet: FleetView }
interface FleetView { findings: Array<string>; warnings: Array<string>; highlights: Array<Fact>; costs: CrewCosts; crews: TextTable; timeline: TimelineView; machines: TextTable; basis: string }
interface FormChoice { name: string; label: string }
interface FormExample { model: Model; sweep: Record<string, FormSweep> }
interface FormField { name: string; label: string; hint: string; description: string; kind: "text" | "long" | "list" | "word" | "group"; is_prominent: boolean; words: Array<string>; types: Array<FormType>; replaces: string | null }
interface FormSweep { from: number; to: number; count: number }
interface FormType { name: string; label: string; fields: Array<FormField> }
interface GapPeak { stock: number; age: number; gap: number }
interface GapView { text: string; map: Array<Array<number>> | null; peak: GapPeak | null }
interface Headline { summary: string; findings: Array<Finding>; rows: RowCounts; notes: Array<string> }
interface InputView { levels: Array<Level>; name: string; label: string; unit: string; kind: "number" | "exact" | "share" | "flag" | "text"; null_means: string | null; step: number; from: number }
interface Interaction { first: string; second: string; share: number; interval: ShareInterval | null }
interface Lanes { names: Array<string>; bars: Array<Bar> }
interface Level { value: number | string | null; text: string; where: string; from: number | null; to: number | null }
interface LimitCurve { stock: Array<number>; ages: Array<Array<number | null>>; s_star: number | null; limits: Array<AgeLimit> }
interface LogOption { name: string; value_name: string; description: string; kind: "text" | "list" | "switch"; choices: Array<string> }
interface MachinePlan { view: ScenarioView; rule: RuleView }
interface MapWindow { stock: Array<number>; age: Array<number> }
interface PlanTable { lowest_stock: number; lot: number; levels: number; age_stride: number; last_age_holds: boolean; rows: Array<Array<Stretch>>; row_at: Array<Array<number>> }
interface PolicyView { findings: Array<string>; warnings: Array<string>; highlights: Array<Fact>; age: AxisScale; time: AxisScale; today: TodayView; calendar: Array<CalendarChoice>; optimal: PlanTable; sequential: PlanTable; typical_stock: number; whole: MapWindow; zoom: MapWindow | null; sampling: string | null; gap: GapView; curve: LimitCurve }
interface RegretBin { up_to: number | null; count: number }
interface RobustPolicy { description: string; source: Candidate; instruction: Array<string>; max_regret: number; mean_regret: number; worst_scenario: number; histogram: Array<RegretBin> }
interface RobustResult { summary: string; objective: "max" | "mean"; scenarios: number; base: RobustPolicy; best: RobustPolicy; best_rule: RobustPolicy; searched: string; extension: string; notes: Array<string> }
interface RobustStatus { state: "running" | "interrupted" | "cancelled" | "completed" | "failed"; done: number; total: number; result: RobustResult | null; error: string | null }
interface RowCondition { name: string; label: string }
interface RowCounts { used: number; nulls: number; failed: number; excluded: number; pending: number }
interface RuleNumbers { hold: number; build_age: number | null; build_to: number | null; pm_age: number | null; pm_when_built: boolean; in_batches: boolean; window: Array<number> | null; window_age: number | null; stock_up_in: Array<number> | null; stock_up_to: number | null }
interface RuleView { instruction: Array<string>; price: string }
interface ScenarioModel { title: string; varied: string; model: Model | null; error: string | null }
interface ScenarioView { policy: PolicyView; inputs: Array<Fact>; results: Array<Fact>; life: TimeChances | null; stops: Array<TimeChances>; cost: CostSplit; path: SimulatedPath }
interface Sensitivity { summary: string; metric: string; method: string | null; exact: boolean; mean: number | null; std: number | null; factors: Array<FactorShare>; interactions: Array<Interaction>; rows: RowCounts; notes: Array<string> }
interface ShareInterval { low: number; high: number }
interface ShownFleet { scenario: number | null; title: string; varied: string; view: FleetView | null; error: string | null }
interface SiloSummary { name: string; state: string; solved: number }
interface SimulatedPath { caption: string; stock: Array<number>; stops: Array<Stop> }
interface Slider { name: string; label: string; unit: string; min: number; max: number; step: number; value: number }
interface Stop { from: number; to: number; is_pm: boolean }
interface Stretch { from: number; action: "idle" | "partial" | "full" | "pm"; lots: number }
interface StudyForm { keys: Array<FormField>; sweepable: Array<FormChoice>; plant: FormExample; paper: FormExample }
interface StudyOutline { name: string; description: string; total: number; is_list: boolean; is_fleet: boolean; columns: Array<ColumnView>; inputs: Array<InputView>; results: Array<ColumnView>; bins: number | null; conditions: Array<RowCondition>; model: Array<Fact>; age: AxisScale; has_model: boolean; has_curves: boolean }
interface StudyReport { outline: StudyOutline; headline: Headline; sensitivity: Record<string, Answered<Sensitivity>>; curves: Record<string, Answered<Curves>>; regions: Record<string, Answered<Discovery>>; regret: Array<RobustResult>; trouble: Trouble; rows: EmbeddedRows; model: MachinePlan | null; scenarios: Array<CarriedScenario>; fleets: Array<ShownFleet> }
interface StudyStatus { name: string; state: "running" | "interrupted" | "cancelled" | "completed" | "failed"; total: number; solved: number; reused: number; failed: number; revision: number; submitted: string; error: string | null; replaced_by: number | null }
interface Surface { summary: string; metric: string; x: SurfaceAxis; y: SurfaceAxis | null; cells: Array<SurfaceCell>; rows: RowCounts; notes: Array<string> }
interface SurfaceAxis { name: string; label: string; values: Array<number | string | null>; edges: Array<number> | null }
interface SurfaceCell { x: number | string | null; y: number | string | null; count: number; mean: number | null; min: number | null; max: number | null; std: number | null; nulls: number; failed: number; scenario: number }
interface TextTable { titles: Array<string>; rows: Array<Array<string>> }
interface TimeChances { label: string; periods: Array<number>; chances: Array<number> }
interface TimelineView { caption: string; time_title: string; length: number; machines: Lanes; crews: Lanes }
interface TodayView { parameter: string; unit: string; period: string; fails_at: number | null; usual_pm: string | null; risks: Array<number> }
interface Trouble { failed: TroubleList; warned: TroubleList }
interface TroubleList { total: number; listed: number; causes: Array<Cause> }

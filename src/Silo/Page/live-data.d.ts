// The shapes of what only the live page reads.

interface StudyStatus {
  name: string;
  state: "running" | "interrupted" | "cancelled" | "completed" | "failed";
  total: number;
  solved: number;
  reused: number;
  failed: number;
  revision: number;
  submitted: string;
  error: string | null;
}

interface SiloSummary { name: string; state: string; solved: number }

interface RobustStatus { state: StudyStatus["state"]; done: number; total: number; result: RobustResult | null; error: string | null }

/** The model of a study file. */
type Model = Record<string, unknown>;

interface ScenarioModel { title: string; varied: string; model: Model | null; error: string | null }

interface FormField { name: string; label: string; unit: string; description: string; kind: "number" | "list" | "distribution"; required: boolean }

interface StudyForm {
  keys: FormField[];
  types: { name: string; fields: FormField[] }[];
  sweepable: { name: string; label: string }[];
  sweep: { key: string; from: number; to: number; count: number }[];
  model: Model;
}

interface Slider { name: string; label: string; unit: string; min: number; max: number; step: number; value: number }

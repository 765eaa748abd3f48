// What `src/shell/playground` in the Rust crate takes and gives. A cell is 2 × row + (0 for entry, 1 for exit).

type TextRange = [from: number, to: number];

/** What every request about a program has. */
interface Given {
  text: string;
  settings: Record<string, string | boolean>;
  course?: string;
  /** The file that the program came from, which a question of the course may name. */
  question?: string;
  dfa?: string;
}

interface Row {
  label: string;
  depth: number;
  above: string;
  lines: string[];
  sets: [entry: string, exit: string];
  /** What its block does, under the table's `rules`. */
  rules: string[];
  /** The number of its block in the picture. */
  node: number;
  /** From the start of its first statement to the end of its last. */
  range: TextRange;
}

interface Table {
  noun: string;
  /** The headings of the entry and the exit. A side that the textbook does not show has none. */
  columns: [string | null, string | null];
  legend: string | null;
  title: string;
  /** The headings of gen and kill or the like, if they were asked for. */
  rules: string[];
  /** There may be more blocks than rows. */
  blocks: number;
  rows: Row[];
}

interface Feedback {
  message: string;
  details: string[];
}

interface Remark extends Feedback {
  range: TextRange;
  line: number;
  severity: "error" | "warning" | "note";
  code: string;
  /** It comes from the sets, and so would give an exercise away. */
  tells?: boolean;
}

interface Analysed {
  colours: [TextRange, string][];
  diagnostics: Remark[];
  table: Table | null;
  error: string | null;
  /** What the course file changes. */
  course: string | null;
}

interface Reason {
  holds: boolean;
  verdict: string;
  reason: string;
  ranges: TextRange[];
  nodes: number[];
}

interface Reasons {
  name: string;
  set: string;
  /** The calling context in words. */
  context: string | null;
  reasons: Reason[];
  /** How many facts have no reason here. */
  left: number;
}

type Piece = { kind: "heading"; text: string } | { kind: "paragraph"; text: string } | { kind: "table"; rows: string[][] };

interface Change {
  summary: string;
  marks: { span: { line: number }; message: string }[];
  reasons: { from: string | null; fact: string }[];
}

interface OptimiserStep {
  pass: string;
  before: string;
  changes: Change[];
}

/** Where a blank is on a worksheet. */
interface Address {
  part: string;
  key: string;
}

/** What has been typed, by part and then by key. */
type Answers = Record<string, Record<string, string>>;

interface Part {
  name: string;
  title: string;
  task: string;
  headings: string[];
  /** A cell is a given text or a blank. */
  rows: { node: number | null; cells: (string | { key: string; name: string })[] }[];
}

interface Worksheet {
  conventions: string[];
  legend: string | null;
  parts: Part[];
}

interface Marks {
  verdict: string;
  isAllRight: boolean;
  /** By part and key. An iteration has one mark for each set, and so most of its cells have none. */
  cells: Record<string, Record<string, { mark: "right" | "wrong" | "follows" | "unread" | "blank"; feedback: Feedback | null }>>;
  notes: Feedback[];
}

/** The result of each job. */
interface Results {
  sets: Analysed;
  graph: string;
  course: { analysis: string | null; file: string | null };
  why: Reasons;
  report: string;
  export: string;
  structure: { pieces: Piece[]; tree: string | null };
  optimise: { program: string; notes: string[]; steps: OptimiserStep[]; left: OptimiserStep[] };
  design: Remark[];
  test: { words: string; counterexample: string | null };
  worksheet: Worksheet;
  grade: Marks;
  /** Null if every cell is right. */
  hint: (Address & { feedback: Feedback }) | null;
  generate: string;
  decode: string;
}

declare module "*.while" {
  const text: string;
  export default text;
}

declare module "*.dfa" {
  const text: string;
  export default text;
}

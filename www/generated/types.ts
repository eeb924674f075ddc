// Written by `UPDATE_TYPES=1 cargo test --lib typescript`. Do not edit.

/**
 * What to measure. Anything left out is chosen to suit the recording.
 */
export type AnalysisSettings = {
/**
 * A file with a row for each trial, or the name of such a table in the NWB file
 */
trials?: string,
/**
 * That table's column of event times
 */
align?: string,
/**
 * The window around each event, as in -100,600; a spike at TO is outside
 */
trial_ms?: string,
/**
 * The column that says which trials are repeats, or several, as in angle,contrast [default: all are]
 */
condition?: string,
/**
 * Analyse only these start and stop times: a file, or a table in the NWB file
 */
epochs?: string,
/**
 * Keep only these units, as in 3,12-21 or location:V1
 */
units?: string,
/**
 * The two units of the correlograms and the count correlation [default: the first two]
 */
pair?: string,
/**
 * A group of units, as in e=1-800, 'v1=3,7,tt2*' or v1=location:V1; repeat it for more. The first one leads
 */
group: Array<string>,
/**
 * Count the numbers in a group's ranges that never fire as silent units
 */
count_silent: boolean,
/**
 * The bin of the correlograms and covariances [default: 1]
 */
bin_ms?: number,
/**
 * Their longest lag [default: 50, or from 10 to 500 bins]
 */
max_lag_ms?: number,
/**
 * The window of the synchrony index and the response time [default: 4]
 */
window_ms?: number,
/**
 * The window within which jitter moves a spike; timing is fine if it is finer [default: 25]
 */
jitter_ms?: number,
/**
 * The bin of the PSTHs [default: 10]
 */
psth_ms?: number,
/**
 * The window of the matrix of count correlations [default: 100]
 */
count_ms?: number,
/**
 * How near two spikes are to count in the tiling coefficient [default: 50]
 */
tiling_ms?: number,
/**
 * Where the analysis and its bins start [default: 0, or the first spike if that is far off]
 */
from_ms?: number,
/**
 * Where it ends [default: the last spike]
 */
to_ms?: number, };

/**
 * What the page needs to play the figure of this id.
 */
export type AnimatedFigure = { id: string, kind: string, seconds: number, data: Array<Array<number>>, };

export type Axis = { label: string, unit: string, log: boolean,
/**
 * Fixed ends. An end that is `None` follows the data.
 */
min: number | null, max: number | null,
/**
 * Replaces the automatic ticks, for categories or multiples of π.
 */
ticks: Array<[number, string]> | null, };

/**
 * A part of the gallery, with the ids of its lessons.
 */
export type Chapter = { title: string, summary: string, path: Array<string>, variants: Array<string>, };

/**
 * What a colour means. The theme picks the shade.
 */
export type Colour = "excitatory" | "inhibitory" | "mixed" | "ink" | "muted" | { "category": number } | { "ramp": number };

export type ColumnChoice = { name: string,
/**
 * Whether it is worth offering as `align`.
 */
may_be_events: boolean,
/**
 * How many different values it has. A `condition` has fewer than the table has rows.
 */
values: number, };

/**
 * A parameter, or an entry of one, that deserves a place up front.
 */
export type Control = { path: string, spec: Spec,
/**
 * Which entry of a list it is, as in "1 → 3"; empty if that goes without saying.
 */
entry: string, };

export type Dash = "solid" | "dashed" | "dotted";

/**
 * A figure's values, rounded for reading and evenly thinned to about 200 rows.
 */
export type DataTable = { columns: Array<string>, rows: Array<Array<string>>,
/**
 * The number of rows before thinning.
 */
total: number,
/**
 * How an earlier run differs, and what is hidden.
 */
remarks: Array<string>, };

export type DecimalMark = "point" | "comma";

/**
 * Each axis is named with its unit, as in "lag (ms)".
 */
export type Dimensions = { "type": "scalar" } | { "type": "curve", x: string, } | { "type": "map", x: string, y: string, };

/**
 * A run that is drawn faintly under the current one.
 */
export type EarlierRun = {
/**
 * As in "pinned run".
 */
name: string,
/**
 * What it had that the current run has not, in words that can follow "with".
 */
difference: string, };

/**
 * One control for several parameters that only make sense together.
 */
export type Editor = { "type": "table",
/**
 * A list of distinct names, one a row.
 */
names: string, columns: Array<string>,
/**
 * Indexed `[target][source]`.
 */
matrices: Array<string>, } | { "type": "circuit", names: string, sizes: string, lists: Array<string>,
/**
 * Indexed `[target][source]`: the chances of a connection, its weights, and any others.
 */
matrices: Array<string>,
/**
 * The weight of each drive, and their rates as `[target][drive]`.
 */
drives: [string, string], } | { "type": "graph",
/**
 * A list that gives each node's kind.
 */
nodes: string,
/**
 * A `Named` parameter whose keys are the kinds.
 */
kinds: string,
/**
 * A list of records with `from`, `to` and numeric fields; the first of those is the strength.
 */
edges: string,
/**
 * Two parameters that each pick a node.
 */
pair: [string, string], };

export type Equation = { tex: string,
/**
 * What it says, with its number in the paper.
 */
meaning: string, };

/**
 * An experiment as it is saved: with every parameter, so that no later default changes it.
 */
export type ExperimentFile = {
/**
 * 2 if it has a `lesson`, `answers` or a `pin`, and otherwise 1.
 */
format: number, model: string, engine: number,
/**
 * The id of its built-in lesson.
 */
scenario: string | null, parameters: Record<string, JsonValue>, sweep: Sweep, seed: number,
/**
 * The whole file of any other lesson.
 */
lesson?: string,
/**
 * The reader's predictions, by the label of their step.
 */
answers?: Record<string, string>, pin?: Pin, };

/**
 * One panel: two axes and the marks between them, drawn in order.
 */
export type Figure = {
/**
 * Unique within a lesson, in kebab case. Embeds and exported files are named by it.
 */
id: string, title: string,
/**
 * One line on what to look for.
 */
caption: string, x: Axis, y: Axis, shape: Shape, series: Array<Series>,
/**
 * The run that the `earlier` series come from.
 */
earlier: EarlierRun | null,
/**
 * Sentences that every export carries, as on what the reader has hidden.
 */
footnotes: Array<string>,
/**
 * What a blank plot says: what it waits for, or why it is empty.
 */
placeholder: string,
/**
 * Values that are missing may yet come.
 */
unfinished: boolean, };

export type FigureKind = {
/**
 * Kebab case, and never changed: lessons name it.
 */
name: string,
/**
 * One sentence on what it shows.
 */
summary: string, options: Array<OptionSpec>,
/**
 * The parameters that a lesson must sweep for it.
 */
sweeps: Array<string>, };

/**
 * A file that was given, or that lies in a folder that was.
 */
export type FileEntry = { path: string,
/**
 * 0 if it was itself given, 1 if its folder was, 2 if the folder around that, and so on.
 */
depth: number, bytes: number, };

export type Grouping = { column: string,
/**
 * Its values, those of the most units first.
 */
values: Array<string>, };

export type JsonValue = number | string | boolean | Array<JsonValue> | { [key in string]: JsonValue } | null;

/**
 * The values that a parameter may take.
 */
export type Kind = { "type": "number", min: number, max: number, whole: boolean, } | { "type": "flag" } | { "type": "choice", options: Array<string>, } | { "type": "text", longest: number, } | { "type": "list", item: Kind, fewest: number, most: number, } | { "type": "record", fields: Array<Spec>, partial: boolean, } | { "type": "named", item: Kind, most: number, };

export type LegendBox = {
/**
 * The label of its series, or the name of the earlier run.
 */
label: string, place: Array<number>, };

/**
 * What stays the same while an experiment runs.
 */
export type Lesson = {
/**
 * The id of a built-in lesson.
 */
id: string | null,
/**
 * Whether the words come from someone's file, and not with Covary.
 */
foreign: boolean, model: string, paper: Paper,
/**
 * Whether it follows that paper. One that only borrows the model, or whose source is "After"
 * other work, does not name its authors.
 */
of_paper: boolean, question: string, source: string, text: Array<TextNode>, equations: Array<Equation>, sketch: Sketch, controls: Array<Control>,
/**
 * The ids of the live figures to show; `None` is all of them.
 */
live: Array<string> | null,
/**
 * The ids of its other figures. One in several parts has a panel `ID-PART` for each.
 */
figures: Array<string>,
/**
 * The ids of the figures that come first. Unless it is empty, all others are folded.
 */
lead: Array<string>,
/**
 * The simulated recording that it opens.
 */
recording: string | null, steps: Array<Step>, longer: Step | null, };

export type LessonDraft = {
/**
 * The built-in lesson that it starts from.
 */
base: string | null,
/**
 * With what it inherits, and with every parameter, the sweep and the seed of its start.
 */
fields: Record<string, JsonValue>, kinds: Array<FigureKind>,
/**
 * Those of its start.
 */
quantities: Array<QuantitySpec>, live_figures: Array<string>, };

export type Literal = number | boolean | string;

/**
 * Theory is a line; simulation is points or a band. `error` is one standard error, or empty.
 */
export type Mark = { "line": { x: Array<number>, y: Array<number>, dash: Dash, } } | { "trace": { x: Array<number>, y: Array<number>, } } | { "points": { x: Array<number>, y: Array<number>, error: Array<number>, marker: Marker, } } | { "band": { x: Array<number>, y: Array<number>, error: Array<number>, } } | { "bars": { x: Array<number>, y: Array<number>, error: Array<number>, width: number, } } | { "scatter": { x: Array<number>, y: Array<number>, } } | { "region": { x: Array<number>, y: Array<number>, } } | { "heat": { x: Array<number>, y: Array<number>, z: Array<number>, scale: Axis, } } | { "rule": { at: number, vertical: boolean, } } | { "text": { x: number, y: number, text: string, } };

export type Marker = "dot" | "ring" | "cross" | "diamond";

/**
 * A model as the gallery and the controls need it.
 */
export type ModelEntry = { id: string, title: string, paper: Paper, parameters: Array<Spec>, editors: Array<Editor>, scenarios: Array<ScenarioEntry>, };

/**
 * One number or many. An undefined one is NaN here and `null` in JSON.
 */
export type Numbers = number | null | Array<number | null>;

export type OptionKind = { "type": "number", min: number, max: number, whole: boolean, } | { "type": "flag" } | { "type": "text" } | { "type": "choice", options: Array<string>, } | { "type": "swept" } | { "type": "quantity" };

export type OptionSpec = { name: string, help: string, kind: OptionKind, default: Literal | null, required: boolean,
/**
 * It takes a list, or one value as a list of one.
 */
list: boolean, };

export type Paper = { authors: string, title: string, url: string, };

/**
 * A run that is kept for comparison.
 */
export type Pin = { parameters: Record<string, JsonValue>, sweep: Sweep, seed: number, };

/**
 * Boxes are left, top, width and height, in the layout's pixels.
 */
export type PlotFrame = { plot: Array<number>,
/**
 * The values at the two ends of each axis.
 */
x: Array<number>, y: Array<number>, legend: Array<LegendBox>,
/**
 * Sentences on values that are not drawn.
 */
omissions: Array<string>, };

/**
 * One point of a sweep in full.
 */
export type PointReport = { at: Record<string, JsonValue>, theory: { [key in string]: Quantity }, simulation: { [key in string]: Quantity }, };

/**
 * Bad input. It prints as one line that names the field, the value and what is allowed.
 */
export type Problem = { field: string, message: string,
/**
 * The line of a lesson file, from 1.
 */
line?: number, };

export type Progress = {
/**
 * Of the simulation's work, from 0 to 1.
 */
fraction: number,
/**
 * Simulated so far and in all, summed over trials and points, in `unit`.
 */
simulated: number, total: number, unit: string,
/**
 * Pieces of theory still to compute.
 */
theory_left: number, done: boolean, };

/**
 * A scalar, a curve over `x`, or a map over `x` and `y`, with its unit and standard error.
 */
export type Quantity = { label: string, value: Numbers, stderr: Numbers | null, unit: string, x?: Array<number>, x_label?: string, y?: Array<number>, y_label?: string, reason?: string, caveat?: string, };

export type QuantitySpec = { name: string,
/**
 * May hold `_{…}`.
 */
label: string, unit: string, meaning: string, shape: Dimensions,
/**
 * The values that it can take. Any other gets a caveat.
 */
min: number | null, max: number | null, };

/**
 * A value in words, which keep their `_{…}` and `^{…}`, and its place in CSS pixels.
 */
export type Reading = { label: string,
/**
 * As in "theory", or "simulation, pinned run".
 */
source: string,
/**
 * How the earlier run differs, if the value is of that run.
 */
difference: string,
/**
 * The name of each axis and the value along it, with error and unit.
 */
values: Array<[string, string]>, x: number, y: number, };

/**
 * Each is needed only where a file leaves it open. One that overrules a file says so.
 */
export type ReadingOptions = {
/**
 * The unit of the times
 */
time_unit?: TimeUnit,
/**
 * Samples per second, for times in samples
 */
sample_rate_hz?: number,
/**
 * NEST's time step, for times in steps
 */
resolution_ms?: number,
/**
 * The column of the units: its heading, or its number from 1; or several, as in channel,unit
 */
unit_column?: string,
/**
 * The column of the times: its heading, or its number from 1
 */
time_column?: string,
/**
 * The column of the trials, if times start again in each and count from its event; or several, as in block,trial
 */
trial_column?: string,
/**
 * Where no column holds the units: each row, column or file holds the times of one unit
 */
unit_per?: UnitPer,
/**
 * Units of the same name in different files are different neurons, recorded together
 */
separate_files: boolean,
/**
 * Keep only the units with these sorter labels, as in good,mua [default: all but noise]
 */
labels?: string,
/**
 * The decimal mark of the times
 */
decimal?: DecimalMark,
/**
 * Leave out the rows that cannot be read, and say which
 */
skip_bad_rows: boolean, };

/**
 * Why files were not read. The terminal names the remedy's flag, and the page asks.
 */
export type ReadingRefusal = { problem: Problem, remedy: Remedy | null,
/**
 * Of the table that is asked about, for the page to offer.
 */
headings?: Array<string>, };

/**
 * One row of the table of theory beside simulation.
 */
export type Readout = { name: string, label: string, unit: string,
/**
 * Rounded for reading; `None` where that side does not give the quantity.
 */
theory: string | null, simulation: string | null,
/**
 * Why a value is undefined, or why one with a dagger is not to be trusted.
 */
reason: string | null, };

export type RecordingChoices = { tables: Array<TableChoice>,
/**
 * The sorter's, with those of the units that are left out.
 */
labels: Array<string>,
/**
 * The units' columns that they can be grouped by.
 */
groupings: Array<Grouping>, };

/**
 * An analysis as it is shown.
 */
export type RecordingView = {
/**
 * One sentence on whether the pair is correlated beyond chance, and why.
 */
verdict: string, figures: Array<Figure>,
/**
 * The data stand where a model's simulation would.
 */
readouts: Array<Readout>, assumed: Array<string>, notes: Array<string>,
/**
 * The units A and B.
 */
pair: [string, string],
/**
 * The first 2000 units that are kept, in order of name.
 */
units: Array<UnitRow>,
/**
 * In a figure whose id ends in `-matrix`, the unit at x or y = k is the k-th of these, from 1.
 */
matrix_units: Array<string>, };

/**
 * Why there is theory but no simulation.
 */
export type Refusal = { problem: Problem,
/**
 * Whether the command line, with its higher limits, would run it.
 */
fits_terminal: boolean, };

/**
 * The option that would get a reader past a problem.
 */
export type Remedy = "time_unit" | "sample_rate" | "resolution" | "columns" | "unit_column" | "unit_per" | "trial_column" | "separate_files" | "labels" | "decimal" | "skip_bad_rows";

/**
 * Theory and simulation under the same names. It serialises to the JSON that the CLI prints.
 */
export type Report = { format: number, experiment: ExperimentFile, link: string, complete: boolean, theory: { [key in string]: Quantity }, simulation: { [key in string]: Quantity }, notes: Array<string>, points: Array<PointReport>, };

/**
 * Where the values of a series come from. [`Series::new`] takes it from the mark, so a series
 * that departs from the custom, such as predicted points, must say so, as with [`Series::theory`].
 */
export type Role = "theory" | "simulation" | "data" | "paper" | "guide";

export type ScenarioEntry = { id: string, question: string, source: string,
/**
 * What a search looks through.
 */
words: string, };

export type Series = {
/**
 * Series that share a label share one legend entry; an empty label has none.
 */
label: string, colour: Colour,
/**
 * Drawn lightly, behind the rest.
 */
faint: boolean, mark: Mark, role: Role,
/**
 * It belongs to the figure's earlier run.
 */
earlier: boolean,
/**
 * The reader has switched it off: its mark is empty, and its legend entry is struck out.
 */
hidden: boolean, };

/**
 * An experiment that has been accepted, with all that stays the same while it runs.
 */
export type Setup = { experiment: ExperimentFile, link: string,
/**
 * The link without the reader's answers.
 */
unanswered_link: string,
/**
 * The link of the pinned run by itself.
 */
pinned_link: string | null,
/**
 * The text of the experiment file.
 */
file: string, lesson: Lesson,
/**
 * What its readouts and axes mean.
 */
quantities: Array<QuantitySpec>,
/**
 * Whether it departs from its lesson in more than the seed.
 */
modified: boolean, refusal: Refusal | null, };

/**
 * The proportions of a panel.
 */
export type Shape = "panel" | "square" | "wide" | "strip";

/**
 * Some trials at one sweep point.
 */
export type SimulationTask = { point: number, first_trial: number, trials: number, };

export type Sketch = { nodes: Array<SketchNode>, edges: Array<SketchEdge>, inputs: Array<SketchInput>, };

export type SketchEdge = { from: number, to: number,
/**
 * Below 0 for inhibition, and never 0. Only its ratio to the others matters.
 */
weight: number, };

/**
 * What reaches some nodes from outside.
 */
export type SketchInput = { label: string, to: Array<number>,
/**
 * Whether they all get the same signal, or each its own.
 */
shared: boolean, };

/**
 * A neuron or a population.
 */
export type SketchNode = {
/**
 * A few letters to write on it.
 */
label: string,
/**
 * What a sentence calls it.
 */
name: string,
/**
 * Above 0 if it excites, below if it inhibits, and 0 if it does both or neither.
 */
sign: number, };

export type Slider = { min: number, max: number,
/**
 * Values are multiples of this.
 */
step: number, log: boolean, };

export type Spec = { name: string, group: string, label: string,
/**
 * May hold `_{…}`.
 */
symbol: string, unit: string, help: string, default: JsonValue, kind: Kind,
/**
 * For a list or a matrix, the slider of its entries.
 */
slider: Slider | null,
/**
 * Whether `null` is a value.
 */
nullable: boolean,
/**
 * The simulation never reads it, so changing it restarts nothing.
 */
theory_only: boolean, };

export type Step = {
/**
 * What to do, in a few words.
 */
label: string,
/**
 * What will be seen.
 */
outcome: string,
/**
 * Values by path. A swept path takes a list.
 */
set: Record<string, JsonValue>,
/**
 * Opens this built-in lesson first.
 */
scenario: string | null,
/**
 * A question to answer before the outcome is shown.
 */
predict: string | null,
/**
 * The answers to choose from. With none, the reader writes one.
 */
choices: Array<string>,
/**
 * The id of the figure to bring into view; by default the first that leads.
 */
figure: string | null,
/**
 * The path of a parameter whose editor to open.
 */
edit: string | null, };

export type Sweep = Array<Record<string, Array<JsonValue>>>;

/**
 * A table that trials or epochs can be taken from.
 */
export type TableChoice = {
/**
 * For `trials` and `epochs`; none for the trials of a trial column, which need no naming.
 */
name: string | null, rows: number,
/**
 * Whether it can be given as `epochs`.
 */
has_intervals: boolean, columns: Array<ColumnChoice>, };

export type TextNode = { "type": "text", text: string, } | { "type": "code", text: string, } | { "type": "maths", tex: string, display: boolean, } | { "type": "break" } | { "type": "rule" } | { "type": "element", role: TextRole, children: Array<TextNode>, };

export type TextRole = { "type": "paragraph" } | { "type": "heading", level: number, } | { "type": "emphasis" } | { "type": "strong" } | { "type": "quote" } | { "type": "code_block" } | { "type": "list", start: number | null, } | { "type": "item" } | { "type": "link", url: string, } | { "type": "table" } | { "type": "header_row" } | { "type": "row" } | { "type": "cell" };

/**
 * One part of the slow theory at one point.
 */
export type TheoryTask = {
/**
 * Whether `point` counts along the lesson's finer grid.
 */
refined: boolean, point: number, part: string, };

export type TimeUnit = "min" | "s" | "ms" | "us" | "ns" | "samples" | "steps";

export type UnitPer = "row" | "column" | "file";

/**
 * One unit, in the time that is analysed.
 */
export type UnitRow = { name: string,
/**
 * The sorter's.
 */
label: string | null, group: string | null, spikes: number, rate_hz: number,
/**
 * The share of its intervals that are under 1.5 ms, if it has any.
 */
refractory_violations: number | null, };

/**
 * What changes while it runs.
 */
export type View = { figures: Array<Figure>, animated: Array<AnimatedFigure>, readouts: Array<Readout>, notes: Array<string>, offers: Array<Step>,
/**
 * The names in an embed's `sliders` and `figures` that show nothing.
 */
unmatched: Array<Problem>, progress: Progress, };

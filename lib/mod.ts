/**
 * Offramp: vehicular task offloading, with the proven optimum beside every result.
 *
 * @module
 */
export type { Domain } from "./base/checks.ts";
export { InputError } from "./base/errors.ts";
export { fixed, listed, ms, percent } from "./base/format.ts";
export type { Random, Streams } from "./base/random.ts";
export type { Radio } from "./model/channel.ts";
export { type CostLink, type CostScore, type CostTable, scoreCosts } from "./model/costs.ts";
export { slowdown } from "./model/delay.ts";
export { gap, type Optimum } from "./model/gap.ts";
export {
  type Assignment,
  type Instance,
  type Link,
  type Place,
  type Queue,
  type Road,
  ROADS,
  type Rsu,
  type Vehicle,
} from "./model/instance.ts";
export type { KindScore } from "./model/kinds.ts";
export type { Objective, ObjectiveName, Task, TaskCost } from "./model/objective.ts";
export { type Delay, type Energy, InfeasibleError, type Score, score } from "./model/score.ts";
export type { AuthorsParameters } from "./scenarios/authors.ts";
export type { CityParameters } from "./scenarios/city.ts";
export type { HighwayParameters } from "./scenarios/highway.ts";
export type { Kind } from "./scenarios/kinds.ts";
export type { ModelParameters } from "./scenarios/models.ts";
export type { Layout, LayoutSite, LayoutVehicle, Point } from "./scenarios/populate.ts";
export type { Range, Rule, Scenario } from "./scenarios/scenario.ts";
export type { TableParameters } from "./scenarios/table.ts";
export { type MpStep, traceMp } from "./solvers/mp/trace.ts";
export type { SolverName } from "./solvers/registry.ts";
export type { Solution } from "./solvers/solve.ts";
export { type CostSolution, solveCosts } from "./solvers/solve_costs.ts";
export type { Answer, SolveOptions, Solver, SolverContext } from "./solvers/solver.ts";
export type {
  Episode,
  EpisodeRsu,
  EpisodeTask,
  EpisodeVehicle,
  Timing,
} from "./simulation/episode.ts";
export type { TimeParameters } from "./simulation/episodes/arrivals.ts";
export type { HighwayMotion } from "./simulation/episodes/roads.ts";
export type { Floor, FloorOptions } from "./simulation/floor/floor.ts";
export { type QueueRow, queuesOverTime } from "./simulation/queues.ts";
export type { EpisodeMetrics, EpisodeScore } from "./simulation/score.ts";
export type {
  EpisodeRun,
  Policy,
  PolicyContext,
  PolicyName,
  SimulateOptions,
} from "./simulation/simulate.ts";
export type { Overrides, Quantity } from "./parameters/configure.ts";
export type { ScenarioDefinition, WithTable } from "./parameters/define.ts";
export type { FromModule } from "./host/modules.ts";
export { toLp } from "./io/lp.ts";
export type { Cell } from "./tables/cells.ts";
export { saveData } from "./tables/data.ts";
export type { DataFrame, Frame } from "./tables/frame.ts";
export { column, maxRow, mean, minRow, quantile, slope, sum, unique } from "./tables/reduce.ts";
export { aggregate, assign, concat, melt, pivot, type PivotOptions } from "./tables/reshape.ts";
export type { Data } from "./tables/rows.ts";
export { count, type Match, type MatchValue, only, where } from "./tables/select.ts";
export type { Interval, PairedTest } from "./tables/statistics.ts";
export type { Comparison, SummaryOptions } from "./tables/summary_rows.ts";
export type { ColumnOf, RowOf } from "./tables/typed.ts";
export type { DriveOptions } from "./traffic/drive.ts";
export type { FileOptions, Units } from "./traffic/read/options.ts";
export type { TrafficOptions } from "./traffic/read/read.ts";
export { replay, type ReplayOptions, type ReplayRow } from "./traffic/replay.ts";
export type { Step, Traffic } from "./traffic/traffic.ts";
export type { EpisodeColumns } from "./experiments/episode_rows.ts";
export type {
  AnySolverName,
  Metric,
  ModuleSolver,
  OwnSolverOptions,
  SweepOptions,
  SweepSolver,
} from "./experiments/options.ts";
export type { SweepRow } from "./experiments/rows.ts";
export type { SlurmOptions } from "./experiments/slurm/options.ts";
export { runStudy, type StudyOptions, type StudyReport } from "./experiments/study/study.ts";
export { type BarOptions, bars } from "./figures/bars.ts";
export { boxplot, type BoxplotOptions } from "./figures/boxplot.ts";
export type { ChartOptions } from "./figures/chart.ts";
export { cdf, type CdfOptions, histogram, type HistogramOptions } from "./figures/distributions.ts";
export { factorGraph } from "./figures/factor_graph.ts";
export { type AnyPlot, type Figure, figure, type PanelOptions, panels } from "./figures/figure.ts";
export type { FontName } from "./figures/fonts.ts";
export { heatmap, type HeatmapOptions } from "./figures/heatmap.ts";
export type { LegendEntry } from "./figures/legend.ts";
export { type LineOptions, lines } from "./figures/lines.ts";
export { map, type MapOptions } from "./figures/map.ts";
export type { Animation } from "./figures/map_animation.ts";
export type { MinusOptions } from "./figures/minus.ts";
export type { FigureOptions } from "./figures/panel.ts";
export { Plot, type PlotLibrary } from "./figures/plot.ts";
export type { AxisOptions, PlotElement, PlotMark, PlotOptions } from "./figures/plot_types.ts";
export type { Reference } from "./figures/references.ts";
export { save, type SaveOptions } from "./figures/save.ts";
export { scatter, type ScatterOptions } from "./figures/scatter.ts";
export type { EstimateOptions, SeriesOptions } from "./figures/series.ts";
export type { Length, PageOptions } from "./figures/size.ts";
export { type Table, table, type TableOptions } from "./figures/table.ts";
export type { Size, Style } from "./figures/theme.ts";
export { explore, type Explorer } from "./explorer/explore.ts";
export type { ExploreOptions } from "./explorer/setup.ts";
export type { Sliders } from "./explorer/sliders.ts";
export { animate, type AnimationOptions } from "./notebook/animate.ts";
export { authorsHighway } from "./notebook/authors.ts";
export { floor, overTime, sampleEpisode, simulate, trafficOverTime } from "./notebook/episodes.ts";
export { type Markdown, md } from "./notebook/md.ts";
export { compare, loadData, summarize, sweep } from "./notebook/results.ts";
export { city, configure, defineScenario, highway, sample } from "./notebook/scenarios.ts";
export { solve } from "./notebook/solve.ts";
export { drive, readTraffic } from "./notebook/traffic.ts";
export { trialCount } from "./notebook/trials.ts";
export { driveSumo, type SumoOptions } from "./sumo/drive.ts";

import * as library from "@observablehq/plot";

/**
 * Observable Plot's exports, which it documents.
 *
 * @ignore
 */
export type PlotLibrary = typeof import("@observablehq/plot");

/** Observable Plot, for the marks of a figure. There, a mark's data may be a DataFrame. */
export const Plot: PlotLibrary = library;

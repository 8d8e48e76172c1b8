import type { Setup, State } from "../state.ts";
import type { Client } from "./client.ts";

/** What the page gives each of its views. */
export interface Context {
  setup: Setup;
  /** The controls change it in place. */
  state: State;
  /** A worker of the view's own. */
  newClient(): Client;
  /** The width of the page's content, in pixels. */
  width(): number;
  /** Says that what is shown is not yet up to date. */
  working(): void;
  /** Shows the line of code for what is shown. `done` is false while more is to come. */
  shown(code: string, done: boolean): void;
  /** Shows an error in place of the results. */
  failed(error: unknown): void;
}

/** One tab of the page. */
export interface View {
  element: HTMLElement;
  /** Computes and draws the present state. */
  update(): void;
  /** Draws the same results again, for a new width. */
  redraw(): void;
  /** Ends its work, as another view is shown. */
  stop(): void;
}

const GAP = 16;

/** The width of each of up to `most` boxes in a row, which are at least `least` wide if they can be. */
export function columnWidth(room: number, least: number, most: number): number {
  const columns = Math.max(1, Math.min(most, Math.floor((room + GAP) / (least + GAP))));
  return Math.floor((room - GAP * (columns - 1)) / columns);
}

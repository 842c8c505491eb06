import { clamp, firstWhere, tidy } from './dom.js';
import { endAt } from './hours.js';
import { roundStep } from './time.js';

/** @import { Batch } from './plan.js' */
/** @import { View } from './view.js' */

const STEP_PIXELS = 4;
const SNAP_PIXELS = 6;

/** A batch on its way to another time or machine, by pointer or by keyboard. */
export class Move {
  /**
   * @param {Batch} batch
   * @param {View} view
   */
  constructor(batch, view) {
    this.batch = batch;
    this.view = view;
    this.lane = batch.lane;
    this.start = batch.start;
  }

  get end() {
    return endAt(this.batch, this.lane, this.start);
  }

  get changes() {
    return this.lane !== this.batch.lane || this.start !== this.batch.start;
  }

  /** A few pixels' worth of the problem's own ticks, so that a start is never finer than the problem's times. */
  get step() {
    const { tick } = this.view.plan.model;
    return tick * Math.max(1, roundStep(STEP_PIXELS / this.view.scale / tick));
  }

  /**
   * Goes to a lane and a time. Near its old start or the end of another batch, it takes exactly that.
   * @param {number} row
   * @param {number} time
   */
  dragTo(row, time) {
    this.#enter(row);
    const reach = SNAP_PIXELS / this.view.scale;
    const neighbour = this.lane.batches[firstWhere(this.lane.batches, batch => batch.end > time - reach)];
    const magnets = [this.batch.start, neighbour === this.batch ? NaN : neighbour?.end];
    this.start = magnets.find(magnet => Math.abs(magnet - time) < reach) ?? Math.max(0, tidy(Math.round(time / this.step) * this.step));
  }

  /**
   * @param {number} rows
   * @param {number} steps
   */
  nudge(rows, steps) {
    this.#enter(this.lane.row + rows);
    this.start = Math.max(0, tidy(this.start + steps * this.step));
  }

  /** @param {number} row */
  #enter(row) {
    const { lanes } = this.view.plan;
    this.lane = lanes[clamp(row, 0, lanes.length - 1)];
  }
}

import { clamp } from './dom.js';

/** @import { Lane, Plan } from './plan.js' */
/** @import { Strip } from './strips.js' */

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & { width: number, height: number }} Box */
/** @typedef {{ lane: Lane, start: number, end: number }} Slot A stretch of time on one machine. */

/** How much a key or a button magnifies. */
export const ZOOM_STEP = 1.6;

/** The share of the plan's length that is left free at each end when all of it is shown. */
const FIT_MARGIN = 0.012;

/** The share of the chart's height that strips may keep for themselves. */
const MOST_DOCKED = 0.35;

// Sizes in pixels.
const THICKEST_LANE = 88;
const STRIP_HEIGHT = 42;
const WIDEST_NAMES = 200;
const LETTER_WIDTH = 7.5;
const OFF_SCREEN = 2000;

/** Which times and lanes are in sight, and where on the canvas they are. */
export class View {
  /** The height of the time axis. */
  static AXIS = 46;

  from = 0;
  span = 1;
  top = 0;
  /** Until the user zooms or pans, the view keeps to the whole plan as that changes. */
  fitted = true;

  width = 0;
  height = 0;
  /** The width of the column of machine names. */
  left = 0;
  laneHeight = 0;
  stripHeight = STRIP_HEIGHT;
  /** Whether the strips stay at the bottom while the lanes scroll. Many strips scroll with the lanes instead. */
  areStripsDocked = false;
  /** The height of all lanes and strips, of which `height` is in sight. */
  fullHeight = 0;

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
  }

  /**
   * Fits the lanes into the room, and lets them scroll once they would be thinner than `thinnest`.
   * @param {Plan} plan
   * @param {number} width
   * @param {number} room
   * @param {number} thinnest
   */
  layOut(plan, width, room, thinnest) {
    const lanes = Math.max(1, plan.lanes.length);
    const strips = plan.strips.length * STRIP_HEIGHT;
    const letters = Math.max(
      plan.lanes.reduce((most, lane) => Math.max(most, lane.name.length, (lane.capacity?.length ?? 0) * 0.8), 8),
      plan.strips.reduce((most, strip) => Math.max(most, strip.name.length, strip.range.length * 0.8), 0),
    );
    this.plan = plan;
    this.width = width;
    this.left = Math.round(Math.min(24 + LETTER_WIDTH * letters, WIDEST_NAMES, width * 0.28));
    this.laneHeight = clamp(Math.floor((room - View.AXIS - strips) / lanes), thinnest, THICKEST_LANE);
    this.fullHeight = View.AXIS + lanes * this.laneHeight + strips;
    this.areStripsDocked = strips <= room * MOST_DOCKED;
    this.height = Math.min(this.fullHeight, room);
    if (this.fitted) {
      this.fit();
    }
  }

  get scale() {
    return Math.max(1, this.width - this.left) / this.span;
  }

  get to() {
    return this.from + this.span;
  }

  /**
   * @param {number} time
   * @returns {number}
   */
  x(time) {
    return this.left + (time - this.from) * this.scale;
  }

  /**
   * @param {number} x
   * @returns {number}
   */
  time(x) {
    return this.from + (x - this.left) / this.scale;
  }

  /**
   * @param {Lane} lane
   * @returns {number}
   */
  y(lane) {
    return View.AXIS + lane.row * this.laneHeight - this.top;
  }

  /**
   * @param {number} y
   * @returns {number}
   */
  row(y) {
    return Math.floor((y + this.top - View.AXIS) / this.laneHeight);
  }

  lanes() {
    return this.plan.lanes.slice(this.row(View.AXIS), this.row(this.height) + 1);
  }

  /** Where the lanes end and the strips begin. */
  get stripsTop() {
    return (this.areStripsDocked ? this.height : this.fullHeight - this.top) - this.plan.strips.length * STRIP_HEIGHT;
  }

  /**
   * @param {Strip} strip
   * @returns {number}
   */
  stripTop(strip) {
    return this.stripsTop + strip.row * STRIP_HEIGHT;
  }

  /**
   * @param {number} y
   * @returns {Strip | undefined}
   */
  stripAt(y) {
    return this.plan.strips[Math.floor((y - this.stripsTop) / STRIP_HEIGHT)];
  }

  strips() {
    return this.plan.strips.filter(strip => this.stripTop(strip) + STRIP_HEIGHT > View.AXIS && this.stripTop(strip) < this.height);
  }

  /**
   * A batch's rectangle. Far ends are cut off, since a canvas is slow and inexact with huge shapes.
   * @param {Slot} slot
   * @returns {Box}
   */
  box({ lane, start, end }) {
    const margin = Math.floor(this.laneHeight / 9);
    const [x, right] = [start, end].map(time => clamp(this.x(time), -OFF_SCREEN, this.width + OFF_SCREEN));
    return { x, y: this.y(lane) + margin, width: right - x, height: this.laneHeight - 2 * margin };
  }

  fit() {
    const { from, to } = this.plan.model;
    const margin = (to - from) * FIT_MARGIN;
    this.from = from - margin;
    this.span = to - from + 2 * margin;
    this.fitted = true;
  }

  /**
   * @param {number} from
   * @param {number} span
   */
  show(from, span) {
    const { from: first, to: last } = this.plan.model;
    this.span = span;
    this.from = clamp(from, Math.min(0, first) - span / 2, last - span / 4);
    this.fitted = false;
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.show(this.from + pixels / this.scale, this.span);
  }

  /**
   * Magnifies around a place, which keeps its time.
   * @param {number} factor
   * @param {number} [x]
   */
  zoom(factor, x = (this.left + this.width) / 2) {
    const { to, tick } = this.plan.model;
    const span = clamp(this.span / factor, Math.min(to, Math.max(tick, to * 1e-9)), to * 1.5);
    this.show(this.time(x) - ((this.time(x) - this.from) * span) / this.span, span);
  }

  /**
   * Brings a stretch into sight, changing the zoom only if it would not fit or be too small to read.
   * @param {number} from
   * @param {number} to
   * @param {number} [leastPixels]
   */
  reveal(from, to, leastPixels = 0) {
    const length = to - from;
    const span = length > this.span || length * this.scale < leastPixels ? length * 1.25 : this.span;
    if (span !== this.span || from < this.from || to > this.to) {
      this.show((from + to - span) / 2, span);
    }
  }

  /**
   * The scroll position nearest to this one that has a lane in sight.
   * @param {Lane} lane
   * @returns {number}
   */
  topFor(lane) {
    const bottom = this.areStripsDocked ? this.stripsTop : this.height;
    return clamp(this.top, View.AXIS + (lane.row + 1) * this.laneHeight - bottom, lane.row * this.laneHeight);
  }
}

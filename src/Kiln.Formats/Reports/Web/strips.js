// The rows under the machines: each shared resource's use against its supply, and the price of energy.
import { clamp, firstWhere } from './dom.js';
import { INK, MUTED, RULE } from './pen.js';

/** @import { ReportModel, ReportStrip, StripStep } from './model.js' */
/** @import { Pen } from './pen.js' */
/** @import { View } from './view.js' */

/** @typedef {ReportStrip & { row: number, lowest: number, highest: number, range: string }} Strip */

export const STRIP_COLOURS = { use: '#7fa8d1', fullUse: '#2f5f8f', supply: INK, price: '#ecc879' };

/** In pixels. */
const STRIP_PADDING = 6;

/**
 * Gives each strip its scale, and its range over the plan in words.
 * @param {ReportModel} model
 * @returns {Strip[]}
 */
export function measureStrips({ strips, from, to }) {
  return strips.map((strip, row) => {
    const { steps } = strip;
    const planned = steps.filter((step, index) => step.from < to && !(steps[index + 1]?.from <= from));
    const least = planned.reduce((lowest, step) => Math.min(lowest, step.level), Infinity);
    const most = planned.reduce((highest, step) => Math.max(highest, step.level), -Infinity);
    const supply = planned.reduce((highest, step) => Math.max(highest, step.supply ?? 0), 0);
    const range = strip.kind === 'Price' ? `${least} to ${most}` : `up to ${most} of ${supply} in use`;
    return { ...strip, row, range, lowest: Math.min(0, least), highest: Math.max(most, supply) };
  });
}

/**
 * The index of the step that is in force at a time; that of the first step before time 0.
 * @param {Strip} strip
 * @param {number} time
 * @returns {number}
 */
export const stepIndexAt = ({ steps }, time) => Math.max(0, firstWhere(steps, step => step.from > time) - 1);

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Strip} strip
 */
export function paintStrip(pen, view, strip) {
  const { steps, lowest, highest } = strip;
  const bottom = view.stripTop(strip) + view.stripHeight;

  /** @param {number} level */
  const yOf = level =>
    bottom - STRIP_PADDING - (view.stripHeight - 2 * STRIP_PADDING) * clamp((level - lowest) / (highest - lowest || 1), 0, 1);

  /** @param {number} index */
  const xOf = index => (index < steps.length ? clamp(Math.round(view.x(steps[index].from)), 0, view.width) : view.width);

  /** @type {[x: number, y: number][]} */
  const supplyLine = [];
  for (let index = stepIndexAt(strip, view.from); steps[index]?.from < view.to;) {
    // Of the steps within one pixel only the highest is drawn.
    const left = xOf(index);
    let shown = steps[index];
    for (index++; index < steps.length && left < view.width && xOf(index) === left; index++) {
      shown = steps[index].level > shown.level ? steps[index] : shown;
    }
    const right = xOf(index);
    if (shown.level !== 0) {
      pen.rectangle(left, yOf(shown.level), right - left, yOf(0) - yOf(shown.level), colourOf(shown));
    }
    if (shown.supply != null) {
      const y = Math.round(yOf(shown.supply)) + 0.5;
      supplyLine.push([left, y], [right, y]);
    }
  }
  pen.line(supplyLine, STRIP_COLOURS.supply, 1);
  pen.rectangle(0, bottom - 1, view.width, 1, RULE);
}

/**
 * @param {StripStep} step
 * @returns {string}
 */
function colourOf({ level, supply }) {
  if (supply == null) {
    return STRIP_COLOURS.price;
  }
  return level < supply ? STRIP_COLOURS.use : STRIP_COLOURS.fullUse;
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Strip} strip
 * @param {number} room
 */
export function paintStripName(pen, view, strip, room) {
  const top = view.stripTop(strip);
  pen.text(strip.name, 12, top + 18, { size: 13, weight: 600, room });
  pen.text(strip.range, 12, top + 33, { size: 11, colour: MUTED, room });
  pen.rectangle(0, top + view.stripHeight - 1, view.left, 1, RULE);
}

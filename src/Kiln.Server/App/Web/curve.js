// Draws the plans of a trade-off as points that can be chosen, on the staircase of what they achieve.
import { shape } from './svg.js';
import { roundStep } from './time.js';

/** @import { Axis, FrontPoint } from './answers.js' */

// The drawing's size and margins.
const WIDTH = 760;
const HEIGHT = 420;
const LEFT = 72;
const RIGHT = 20;
const TOP = 16;
const BOTTOM = 52;

/** With more points than this, their numbers would overlap. */
const MOST_NUMBERED = 30;

/** The room at each end of an axis, in ticks, that keeps points off its edge. */
const AXIS_PADDING = 0.4;

/**
 * Round ticks that enclose the values, and where a value lies between two pixels.
 * @param {number[]} values
 * @param {number} from
 * @param {number} to
 * @returns {{ ticks: number[], at: (value: number) => number }}
 */
function scaleOf(values, from, to) {
  const low = Math.min(...values);
  const high = Math.max(...values);
  const rough = roundStep((high - low || Math.abs(high) || 1) / 6);
  const step = values.every(Number.isInteger) ? Math.max(1, rough) : rough;
  const first = Math.floor(low / step);
  const last = Math.ceil(high / step);
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12))),
    at: value => from + ((to - from) * (value / step - first + AXIS_PADDING)) / (last - first + 2 * AXIS_PADDING),
  };
}

/**
 * `open(index)` gives the handler for a point.
 * @param {Axis[]} axes
 * @param {FrontPoint[]} points
 * @param {(index: number) => (event: Event) => unknown} open
 * @returns {SVGElement}
 */
export function curve(axes, points, open) {
  const [xValues, yValues] = [0, 1].map(axis => points.map(point => point.values[axis]));
  const x = scaleOf(xValues, LEFT, WIDTH - RIGHT);
  const y = scaleOf(yValues, HEIGHT - BOTTOM, TOP);
  const places = points.map(({ values }) => [x.at(values[0]), y.at(values[1])]);
  const isNumbered = points.length <= MOST_NUMBERED;

  /**
   * @param {string} text
   * @param {Record<string, string | number>} attributes
   */
  const label = (text, attributes) => shape('text', { 'text-anchor': 'middle', ...attributes }, text);

  /** @param {Axis} axis */
  const title = ({ name, unit }) => (unit ? `${name}, in ${unit}` : name);

  /**
   * @param {FrontPoint} point
   * @param {number} index
   */
  const dot = (point, index) => {
    const [cx, cy] = places[index];
    const choose = open(index);
    const text = `Plan ${index + 1}: ${axes.map((axis, place) => `${axis.name} ${point.texts[place]}`).join(', ')}`;
    const node = shape(
      'g',
      { class: 'point', tabindex: 0, role: 'button', 'aria-label': text },
      shape('title', {}, text),
      shape('circle', { cx, cy, r: isNumbered ? 11 : 5 }),
      isNumbered && label(String(index + 1), { x: cx, y: cy + 4 }),
    );
    node.addEventListener('click', choose);
    node.addEventListener('keydown', event => (event.key === 'Enter' || event.key === ' ') && choose(event));
    return node;
  };

  return shape(
    'svg',
    { class: 'curve', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'group', 'aria-label': 'Trade-off curve' },
    x.ticks.map(tick => [
      shape('path', { class: 'grid', d: `M${x.at(tick)} ${TOP}V${HEIGHT - BOTTOM}` }),
      label(tick.toLocaleString('en'), { x: x.at(tick), y: HEIGHT - BOTTOM + 18 }),
    ]),
    y.ticks.map(tick => [
      shape('path', { class: 'grid', d: `M${LEFT} ${y.at(tick)}H${WIDTH - RIGHT}` }),
      label(tick.toLocaleString('en'), { x: LEFT - 8, y: y.at(tick) + 4, 'text-anchor': 'end' }),
    ]),
    label(title(axes[0]), { class: 'axis', x: (LEFT + WIDTH - RIGHT) / 2, y: HEIGHT - 8 }),
    label(title(axes[1]), { class: 'axis', transform: `translate(14 ${(TOP + HEIGHT - BOTTOM) / 2}) rotate(-90)` }),
    shape('path', { class: 'stairs', d: places.map(([left, top], index) => (index ? `H${left}V${top}` : `M${left} ${top}`)).join('') }),
    points.map(dot),
  );
}

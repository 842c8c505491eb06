// Draws the plans of a trade-off as points that can be chosen, on the staircase of what they achieve.
import { shape } from './svg.js';
import { roundStep } from './ui.js';

const WIDTH = 760, HEIGHT = 420, LEFT = 72, RIGHT = 20, TOP = 16, BOTTOM = 52, MOST_NUMBERED = 30;

/** Round ticks that enclose the values, and where a value lies between two pixels. */
function scaleOf(values, from, to) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = roundStep((high - low || Math.abs(high) || 1) / 6), step = values.every(Number.isInteger) ? Math.max(1, rough) : rough;
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12))),
    at: value => from + (to - from) * (value / step - first + 0.4) / (last - first + 0.8),
  };
}

/** `open(index)` gives the handler for a point. */
export function curve(axes, points, open) {
  const x = scaleOf(points.map(point => point.values[0]), LEFT, WIDTH - RIGHT);
  const y = scaleOf(points.map(point => point.values[1]), HEIGHT - BOTTOM, TOP);
  const places = points.map(({ values }) => [x.at(values[0]), y.at(values[1])]), isNumbered = points.length <= MOST_NUMBERED;
  const label = (text, attributes) => shape('text', { 'text-anchor': 'middle', ...attributes }, text);
  const title = ({ name, unit }) => (unit ? `${name}, in ${unit}` : name);

  const dot = (point, index) => {
    const [cx, cy] = places[index], choose = open(index);
    const text = `Plan ${index + 1}: ${axes.map((axis, place) => `${axis.name} ${point.texts[place]}`).join(', ')}`;
    const node = shape('g', { class: 'point', tabindex: 0, role: 'button', 'aria-label': text }, shape('title', {}, text),
      shape('circle', { cx, cy, r: isNumbered ? 11 : 5 }), isNumbered && label(String(index + 1), { x: cx, y: cy + 4 }));
    node.addEventListener('click', choose);
    node.addEventListener('keydown', event => (event.key === 'Enter' || event.key === ' ') && choose(event));
    return node;
  };

  return shape('svg', { class: 'curve', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'group', 'aria-label': 'Trade-off curve' },
    x.ticks.map(tick => [shape('path', { class: 'grid', d: `M${x.at(tick)} ${TOP}V${HEIGHT - BOTTOM}` }),
      label(tick.toLocaleString('en'), { x: x.at(tick), y: HEIGHT - BOTTOM + 18 })]),
    y.ticks.map(tick => [shape('path', { class: 'grid', d: `M${LEFT} ${y.at(tick)}H${WIDTH - RIGHT}` }),
      label(tick.toLocaleString('en'), { x: LEFT - 8, y: y.at(tick) + 4, 'text-anchor': 'end' })]),
    label(title(axes[0]), { class: 'axis', x: (LEFT + WIDTH - RIGHT) / 2, y: HEIGHT - 8 }),
    label(title(axes[1]), { class: 'axis', transform: `translate(14 ${(TOP + HEIGHT - BOTTOM) / 2}) rotate(-90)` }),
    shape('path', { class: 'stairs', d: places.map(([left, top], index) => (index ? `H${left}V${top}` : `M${left} ${top}`)).join('') }),
    points.map(dot));
}

import { element, fill } from './dom.js';
import { LATE, Pen } from './pen.js';
import { STRIP_COLOURS } from './strips.js';

/** @import { Batch, Plan } from './plan.js' */

const MOST_FAMILIES = 24;

/**
 * Explains the marks that this plan uses, drawn by the chart's own pen.
 * @param {HTMLElement} legend
 * @param {Plan} plan
 */
export function showLegend(legend, plan) {
  /**
   * @param {string} name
   * @param {(pen: Pen) => void} draw
   */
  const entry = (name, draw) => {
    const canvas = element('canvas', { 'aria-hidden': true });
    draw(new Pen(canvas).begin(26, 18, 3));
    return element('li', {}, canvas, name);
  };

  const box = { x: 0, y: 0, width: 26, height: 18 };
  const plain = { colour: '#7b8794', tint: '#c3cad3', pale: '#fff', dashes: [] };

  /** @param {(batch: Batch) => unknown} test */
  const anyBatch = test => plan.lanes.some(lane => lane.batches.some(test));

  const { families } = plan.model;
  const more = families.length - MOST_FAMILIES;

  fill(
    legend,
    families.slice(0, MOST_FAMILIES).map(family => entry(family.name ?? 'no family', pen => pen.load(box, family, 1))),
    more > 0 && element('li', {}, `and ${more} more families`),
    anyBatch(batch => (batch.fill ?? 1) < 1) && entry('shaded as far as full', pen => pen.load(box, plain, 0.5)),
    anyBatch(batch => batch.setup) &&
      entry(anyBatch(batch => batch.ramp) ? 'setup, heating or cooling' : 'setup', pen => pen.setup(0, 4, 26, 10)),
    anyBatch(batch => batch.paused) &&
      entry('paused', pen => {
        pen.pause(box, plain);
        [0, 19].forEach(x => pen.load({ ...box, x, width: 7 }, plain, 1));
      }),
    anyBatch(batch => batch.workEnd != null) && entry('done, not yet unloaded', pen => pen.hold(box, plain)),
    anyBatch(batch => batch.shortfall) && entry('under its minimum load', pen => pen.underload(18, 9)),
    plan.lanes.some(lane => lane.closed.length) && entry('closed', pen => pen.closed(0, 0, 26, 18)),
    plan.lanes.some(lane => lane.unstaffed.length) && entry('unstaffed', pen => pen.unstaffed(0, 0, 26, 18)),
    anyBatch(batch => batch.late) &&
      entry('holds a late job', pen => {
        pen.rectangle(0, 8, 9, 2, LATE);
        pen.late(18, 9);
      }),
    anyBatch(batch => batch.pinned) && entry('pinned', pen => pen.pin(18, 5)),
    plan.strips.some(strip => strip.kind === 'Resource') && [
      entry('in use', pen => pen.rectangle(0, 6, 26, 12, STRIP_COLOURS.use)),
      entry('all in use', pen => pen.rectangle(0, 0, 26, 18, STRIP_COLOURS.fullUse)),
      entry('how much there is', pen => pen.rectangle(0, 8, 26, 1, STRIP_COLOURS.supply)),
    ],
    plan.strips.some(strip => strip.kind === 'Price') && entry('energy price', pen => pen.rectangle(0, 6, 26, 12, STRIP_COLOURS.price)),
  );
}

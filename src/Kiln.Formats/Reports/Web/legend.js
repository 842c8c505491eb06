import { element, fill } from './dom.js';
import { LATE, Pen } from './pen.js';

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

  /** @param {(batch: Batch) => unknown} test */
  const anyBatch = test => plan.lanes.some(lane => lane.batches.some(test));

  const { families } = plan.model;
  const more = families.length - MOST_FAMILIES;

  fill(
    legend,
    families.slice(0, MOST_FAMILIES).map(family => entry(family.name ?? 'no family', pen => pen.load(box, family, 1))),
    more > 0 && element('li', {}, `and ${more} more families`),
    anyBatch(batch => (batch.fill ?? 1) < 1) &&
      entry('shaded as far as full', pen => {
        pen.load(box, { colour: '#7b8794', tint: '#c3cad3', pale: '#fff', dashes: [] }, 0.5);
      }),
    anyBatch(batch => batch.setup) && entry('setup', pen => pen.setup(0, 4, 26, 10)),
    plan.lanes.some(lane => lane.closed.length) && entry('closed', pen => pen.closed(0, 0, 26, 18)),
    plan.lanes.some(lane => lane.unstaffed.length) && entry('unstaffed', pen => pen.unstaffed(0, 0, 26, 18)),
    anyBatch(batch => batch.late) &&
      entry('holds a late job', pen => {
        pen.rectangle(0, 8, 9, 2, LATE);
        pen.late(18, 9);
      }),
    anyBatch(batch => batch.pinned) && entry('pinned', pen => pen.pin(18, 5)),
  );
}

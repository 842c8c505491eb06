import { button, element, fill } from './dom.js';
import { batchFacts, jobLabel, loadName, outcome, stepLabel } from './words.js';

/** @import { Attributes, Child } from './dom.js' */
/** @import { Gantt } from './gantt.js' */
/** @import { Batch, Job } from './plan.js' */
/** @import { Point, View } from './view.js' */

/** How far a tip stands from the pointer, in pixels. */
const TIP_GAP = { beside: 14, above: 12, below: 16 };

/**
 * The panel under the chart: the selected batch with its jobs, and the followed job with its steps.
 * @param {HTMLElement} panel
 * @param {Gantt} gantt
 */
export function showDetails(panel, gantt) {
  const { plan, selected, followed } = gantt;

  // The pressed button is about to be replaced, so the focus goes back to the chart.
  /**
   * @param {string} text
   * @param {() => void} act
   * @param {Attributes} [attributes]
   */
  const chip = (text, act, attributes) =>
    button(
      text,
      () => {
        act();
        gantt.focus();
      },
      { class: 'chip', ...attributes },
    );

  /**
   * @param {string} title
   * @param {string} text
   * @param {Child} chips
   */
  const row = (title, text, chips) =>
    element('div', { class: 'row' }, element('strong', {}, title), element('span', {}, text), element('div', { class: 'chips' }, chips));

  /** @param {{ job: Job }} member */
  const jobChip = ({ job }) => chip(jobLabel(job), () => gantt.follow(job.id), { 'aria-pressed': Boolean(followed?.jobs.includes(job)) });

  /**
   * @param {Batch} batch
   * @param {number} index
   */
  const stepChip = (batch, index) => chip(`${index + 1}. ${stepLabel(plan, batch)}`, () => gantt.select(batch));

  fill(
    panel,
    selected && row(loadName(selected), batchFacts(plan, selected).join(' · '), selected.members.map(jobChip)),
    followed &&
      row(followed.name, outcome(plan, followed.jobs), [
        followed.jobs.length > 1 ? followed.jobs.map(job => jobChip({ job })) : followed.jobs[0].route.map(stepChip),
        chip('Stop following', () => gantt.follow(null)),
      ]),
    !selected &&
      !followed &&
      element('p', { class: 'hint' }, 'Click a job to follow its route. Drag to pan; Ctrl and the wheel, or a pinch, to zoom.'),
  );
}

/**
 * Shows lines of text beside a place on the canvas, on the side that has room; hides them if there are none.
 * @param {HTMLElement} tip
 * @param {View} view
 * @param {Point | null | undefined} place
 * @param {string | null} title
 * @param {string[]} lines
 */
export function showTip(tip, view, place, title, lines) {
  tip.hidden = !place;
  if (!place) {
    return;
  }
  fill(
    tip,
    element('strong', {}, title),
    lines.map(line => element('div', {}, line)),
  );
  const width = tip.offsetWidth;
  const height = tip.offsetHeight;
  const fitsRight = place.x + TIP_GAP.beside + width <= view.width;
  const fitsBelow = place.y + TIP_GAP.below + height <= view.height;
  const left = fitsRight ? place.x + TIP_GAP.beside : place.x - TIP_GAP.beside - width;
  const top = fitsBelow ? place.y + TIP_GAP.below : place.y - TIP_GAP.above - height;
  tip.style.left = `${Math.max(0, left)}px`;
  tip.style.top = `${top}px`;
}

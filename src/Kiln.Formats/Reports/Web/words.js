// What the chart says about batches and jobs, to the eye and to screen readers alike.
import { percent } from './dom.js';
import { stepIndexAt } from './strips.js';

/** @import { Move } from './move.js' */
/** @import { Batch, Job, Plan } from './plan.js' */
/** @import { Strip } from './strips.js' */

const MOST_NAMED = 12;
const RAMPS = { Heating: 'heating for', Cooling: 'cooling for' };

/**
 * @param {Plan} plan
 * @param {Batch} batch
 * @returns {string[]}
 */
export function batchFacts({ times }, batch) {
  return [
    `${times.range(batch.start, batch.end)} (${times.length(batch.end - batch.start)})`,
    batch.family.name,
    batch.setPoint != null && `at ${batch.setPoint}°`,
    batch.fill != null && `${percent(batch.fill)} full: ${batch.load}`,
    batch.shortfall && `${batch.shortfall} under its minimum load`,
    batch.setup && `after ${batch.ramp ? RAMPS[batch.ramp] : 'a setup of'} ${times.length(batch.setup)}`,
    batch.paused && `paused for ${times.length(batch.paused)}`,
    batch.workEnd != null && `done ${times.moment(batch.workEnd)}, then held for ${times.length(batch.end - batch.workEnd)}`,
    batch.cost != null && `costs ${Number.isInteger(batch.cost) ? batch.cost : batch.cost.toFixed(2)}`,
    batch.pinned && 'pinned',
  ].flatMap(fact => fact || []);
}

/**
 * What a strip shows at a time, and for how long that lasts.
 * @param {Plan} plan
 * @param {Strip} strip
 * @param {number} time
 * @returns {string[]}
 */
export function stripFacts({ times }, strip, time) {
  const index = stepIndexAt(strip, time);
  const { from, level, supply } = strip.steps[index];
  const next = strip.steps[index + 1];
  const amount = supply == null ? String(level) : `${level} of ${supply} in use`;
  return [amount, next ? times.range(from, next.from) : `from ${times.moment(from)}`];
}

/**
 * @param {Batch} batch
 * @returns {string}
 */
export const loadName = ({ lane, number }) => (number == null ? lane.name : `${lane.name}, load ${number}`);

/**
 * @param {Job} job
 * @returns {string}
 */
export const jobLabel = job => (job.late ? `${job.id} (late)` : job.id);

/**
 * @param {Batch} batch
 * @returns {string}
 */
export function memberList(batch) {
  const more = batch.members.length - MOST_NAMED;
  return (
    batch.members
      .slice(0, MOST_NAMED)
      .map(({ job }) => jobLabel(job))
      .join(', ') + (more > 0 ? ` and ${more} more` : '')
  );
}

/**
 * @param {Plan} plan
 * @param {Batch} batch
 * @returns {string}
 */
export function batchSentence(plan, batch) {
  const place = `${batch.lane.name}, load ${batch.place + 1} of ${batch.lane.batches.length}`;
  return `${place}. ${batchFacts(plan, batch).join(', ')}. Holds ${memberList(batch)}.`;
}

/**
 * How a job, or an order's lots together, fare against the due time.
 * @param {Plan} plan
 * @param {Job[]} jobs
 * @returns {string}
 */
export function outcome({ times }, jobs) {
  const { finish, due } = jobs.reduce((last, job) => (job.finish > last.finish ? job : last));
  let verdict = '';
  if (due != null) {
    const lateness = finish > due ? `${times.length(finish - due)} late` : 'on time';
    verdict = `, due ${times.due(due)}: ${lateness}`;
  }
  return `${jobs.length > 1 ? `${jobs.length} lots. ` : ''}Finishes ${times.moment(finish)}${verdict}.`;
}

/**
 * @param {Plan} plan
 * @param {Batch} batch
 * @returns {string}
 */
export const stepLabel = ({ times }, batch) => `${batch.lane.name}, ${times.moment(batch.start)}`;

/**
 * @param {Plan} plan
 * @param {Move} move
 * @returns {string}
 */
export const moveSentence = ({ times }, move) => `Move to ${move.lane.name}, ${times.range(move.start, move.end)}.`;

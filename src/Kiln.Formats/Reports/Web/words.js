// What the chart says about batches and jobs, to the eye and to screen readers alike.
import { percent } from './dom.js';

/** @import { Move } from './move.js' */
/** @import { Batch, Job, Plan } from './plan.js' */

const MOST_NAMED = 12;

/**
 * @param {Plan} plan
 * @param {Batch} batch
 * @returns {string[]}
 */
export function batchFacts({ times }, batch) {
  return [
    `${times.range(batch.start, batch.end)} (${times.length(batch.end - batch.start)})`,
    batch.family.name,
    batch.fill != null && `${percent(batch.fill)} full: ${batch.load}`,
    batch.setup && `after a setup of ${times.length(batch.setup)}`,
    batch.pinned && 'pinned',
  ].flatMap(fact => fact || []);
}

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

import { firstWhere } from './dom.js';
import { measureStrips } from './strips.js';
import { NumberTimes, PlantTimes } from './time.js';

/** @import { FamilyLook, ReportBatch, ReportJob, ReportLane, ReportModel } from './model.js' */

/** @typedef {ReportJob & { late: boolean, route: Batch[] }} Job */
/** @typedef {{ job: Job, step: number }} Member */
/** @typedef {Omit<ReportLane, 'batches'> & { row: number, batches: Batch[] }} Lane */
/** @typedef {{ family: FamilyLook, members: Member[], lane: Lane, place: number, late: boolean }} BatchLinks */
/** @typedef {Omit<ReportBatch, 'family' | 'members'> & BatchLinks} Batch Its place is its index in its lane. */

/**
 * @typedef {object} ExportedBatch
 * @property {string} machine
 * @property {number} start
 * @property {number} end
 * @property {{ job: string, step: number }[]} operations
 * @property {boolean} pinned
 */

/** A report model with the links that the chart follows. The model itself is left as it came. */
export class Plan {
  /** @param {ReportModel} model */
  constructor(model) {
    this.model = model;
    this.times = model.clock ? new PlantTimes(model.clock) : new NumberTimes();
    /** @type {Job[]} */
    this.jobs = model.jobs.map(job => ({ ...job, late: job.due != null && job.finish > job.due, route: [] }));
    this.lanes = model.lanes.map((source, row) => {
      /** @type {Lane} */
      const lane = { ...source, row, batches: [] };
      lane.batches = source.batches.map((batch, place) => this.#link(batch, lane, place));
      return lane;
    });
    this.strips = measureStrips(model);

    // An order's name stands for all its lots, a lot's name for that lot alone.
    this.named = new Map(model.orders.map(order => [order.id, order.jobs.map(index => this.jobs[index])]));
    for (const job of this.jobs) {
      if (!this.named.has(job.id)) {
        this.named.set(job.id, [job]);
      }
    }
  }

  /**
   * The names that hold a text, in any letter case; an exact match comes first.
   * @param {string} text
   * @param {number} most
   * @returns {string[]}
   */
  search(text, most) {
    const wanted = text.trim().toLowerCase();
    const names = [...this.named.keys()].filter(name => name.toLowerCase().includes(wanted));

    /** @param {string} name */
    const rank = name => {
      if (name === text) {
        return 0;
      }
      const differsOnlyInCase = name.length === wanted.length;
      return differsOnlyInCase ? 1 : 2;
    };

    return wanted ? names.sort((one, other) => rank(one) - rank(other)).slice(0, most) : [];
  }

  /**
   * The batch of a lane that is closest to a time; undefined if the lane is empty.
   * @param {Lane} lane
   * @param {number} time
   * @returns {Batch | undefined}
   */
  nearest(lane, time) {
    const next = firstWhere(lane.batches, batch => batch.end > time);
    const before = lane.batches[next - 1];
    const after = lane.batches[next];
    return before && (!after || time - before.end < after.start - time) ? before : after;
  }

  /**
   * The batch of this plan that holds the first operation of another plan's batch.
   * @param {Batch} batch
   * @returns {Batch | null}
   */
  counterpart(batch) {
    const { job, step } = batch.members[0];
    return this.named.get(job.id)?.find(lot => lot.id === job.id)?.route[step - 1] ?? null;
  }

  /**
   * A batch as a schedule file spells it, which is how callbacks get it.
   * @param {Batch} batch
   * @returns {ExportedBatch}
   */
  exported(batch) {
    const operations = batch.members.map(({ job, step }) => ({ job: job.id, step }));
    return { machine: batch.lane.name, start: batch.start, end: batch.end, operations, pinned: Boolean(batch.pinned) };
  }

  /**
   * @param {ReportBatch} source
   * @param {Lane} lane
   * @param {number} place
   * @returns {Batch}
   */
  #link(source, lane, place) {
    const members = source.members.map(({ job, step }) => ({ job: this.jobs[job], step }));
    const late = members.some(({ job }) => job.late);
    const batch = { ...source, lane, place, members, late, family: this.model.families[source.family] };
    for (const { job, step } of batch.members) {
      job.route[step - 1] = batch;
    }
    return batch;
  }
}

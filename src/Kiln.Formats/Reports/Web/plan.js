/** A report model with the links that the chart follows. The model itself is left as it came. */
class Plan {
  constructor(model) {
    this.model = model;
    this.times = model.clock ? new PlantTimes(model.clock) : new NumberTimes();
    this.jobs = model.jobs.map(job => ({ ...job, late: job.due != null && job.finish > job.due, route: [] }));
    this.lanes = model.lanes.map((lane, row) => ({ ...lane, row }));
    for (const lane of this.lanes) {
      lane.batches = lane.batches.map((batch, place) => this.#link({ ...batch, lane, place }));
    }

    // An order's name stands for all its lots, a lot's name for that lot alone.
    this.named = new Map(model.orders.map(order => [order.id, order.jobs.map(index => this.jobs[index])]));
    for (const job of this.jobs) {
      if (!this.named.has(job.id)) this.named.set(job.id, [job]);
    }
  }

  /** The names that hold a text, in any letter case; an exact match comes first. */
  search(text, most) {
    const wanted = text.trim().toLowerCase();
    const names = [...this.named.keys()].filter(name => name.toLowerCase().includes(wanted));
    const rank = name => (name === text ? 0 : name.length === wanted.length ? 1 : 2);
    return wanted ? names.sort((one, other) => rank(one) - rank(other)).slice(0, most) : [];
  }

  /** The batch of a lane that is closest to a time; undefined if the lane is empty. */
  nearest(lane, time) {
    const next = firstWhere(lane.batches, batch => batch.end > time);
    const [before, after] = [lane.batches[next - 1], lane.batches[next]];
    return before && (!after || time - before.end < after.start - time) ? before : after;
  }

  /** The batch of this plan that holds the first operation of another plan's batch. */
  counterpart(batch) {
    const { job, step } = batch.members[0];
    return this.named.get(job.id)?.find(lot => lot.id === job.id)?.route[step - 1] ?? null;
  }

  /** A batch as a schedule file spells it, which is how callbacks get it. */
  exported(batch) {
    const operations = batch.members.map(({ job, step }) => ({ job: job.id, step }));
    return { machine: batch.lane.name, start: batch.start, end: batch.end, operations, pinned: Boolean(batch.pinned) };
  }

  #link(batch) {
    batch.family = this.model.families[batch.family];
    batch.members = batch.members.map(({ job, step }) => ({ job: this.jobs[job], step }));
    batch.late = batch.members.some(({ job }) => job.late);
    for (const { job, step } of batch.members) job.route[step - 1] = batch;
    return batch;
  }
}

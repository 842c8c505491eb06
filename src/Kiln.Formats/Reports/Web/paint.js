import { clamp, firstWhere, percent } from './dom.js';
import { withoutPauses } from './hours.js';
import { INK, LATE, MUTED, RULE } from './pen.js';
import { paintStrip, paintStripName } from './strips.js';
import { View } from './view.js';

/** @import { Gantt } from './gantt.js' */
/** @import { Pen } from './pen.js' */
/** @import { Batch, Job, Lane, Member } from './plan.js' */
/** @import { Mark } from './time.js' */
/** @import { Box } from './view.js' */

// Sizes in pixels.
export const LINE_HEIGHT = 14;
export const FIRST_LINE = 20;
export const NARROWEST_LABELLED = 34;
const LOWEST_LABELLED = 22;
const DAY_SPACING = 90;
const TICK_SPACING = 64;

/** A tick this close to "now", "released" or "due" would be partly covered by that label. */
const MOMENT_CLEARANCE = 46;

/** @typedef {{ time: number, name: string, colour: string }} Moment */

/**
 * Draws one frame. Only what is in sight is visited, and small batches get less detail, so a frame's cost hardly grows with the plan.
 * @param {Pen} pen
 * @param {View} view
 * @param {Gantt} gantt
 */
export function paint(pen, view, { followed, selected, hovered, move }) {
  const lanes = view.lanes();
  const days = view.plan.times.days(view.from, view.to, DAY_SPACING / view.scale);
  const ticks = view.plan.times.ticks(view.from, view.to, TICK_SPACING / view.scale);
  const route = new Set(followed?.jobs.flatMap(job => job.route));
  lanes.forEach(lane => paintHours(pen, view, lane));
  paintGrid(pen, view, ticks, '#1f293312');
  paintGrid(pen, view, days, '#1f293340');

  lanes.forEach(lane => paintBatches(pen, view, lane));
  if (followed) {
    pen.rectangle(0, 0, view.width, view.height, '#ffffffa6');
    route.forEach(batch => paintBatch(pen, view, batch, followed.jobs));
  }

  if (hovered) {
    pen.outline(view.box(hovered), hovered.family.colour, 2);
  }
  if (selected) {
    pen.outline(view.box(selected), INK, 2.5, 1.5);
  }
  followed?.jobs.forEach(job => paintRoute(pen, view, job));
  if (move) {
    const box = view.box(move);
    pen.load(box, move.batch.family, move.batch.fill ?? 1);
    pen.outline(box, INK, 2, 1);
  }

  paintStrips(pen, view, days);

  const moments = momentsOf(view.plan.model.now, followed?.jobs[0]);
  const clearTicks = ticks.filter(tick => moments.every(({ time }) => Math.abs(time - tick.time) * view.scale > MOMENT_CLEARANCE));
  paintAxis(pen, view, days, clearTicks);
  moments.forEach(moment => paintMoment(pen, view, moment));
  paintNames(pen, view, lanes);
}

/**
 * They cover the lanes that scroll under them.
 * @param {Pen} pen
 * @param {View} view
 * @param {Mark[]} days
 */
function paintStrips(pen, view, days) {
  if (view.plan.strips.length === 0) {
    return;
  }
  pen.rectangle(0, view.stripsTop, view.width, view.height, '#fff');
  days.forEach(({ time }) => pen.rectangle(Math.round(view.x(time)), view.stripsTop, 1, view.height, '#1f293340'));
  view.strips().forEach(strip => paintStrip(pen, view, strip));
  pen.rectangle(0, view.stripsTop - 1, view.width, 1, '#9aa5b1');
}

/**
 * The times that get a line across the chart: that of a replan, and the followed job's release and due time.
 * @param {number | undefined} now
 * @param {Job | undefined} job
 * @returns {Moment[]}
 */
function momentsOf(now, job) {
  const moments = [];
  if (now != null) {
    moments.push({ time: now, name: 'now', colour: INK });
  }
  if (job?.release && job.release !== now) {
    moments.push({ time: job.release, name: 'released', colour: MUTED });
  }
  if (job?.due != null) {
    moments.push({ time: job.due, name: 'due', colour: LATE });
  }
  return moments;
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Mark[]} marks
 * @param {string} colour
 */
function paintGrid(pen, view, marks, colour) {
  marks.forEach(({ time }) => pen.rectangle(Math.round(view.x(time)), View.AXIS, 1, view.height, colour));
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Lane} lane
 */
function paintHours(pen, view, lane) {
  for (const kind of /** @type {const} */ (['unstaffed', 'closed'])) {
    const stretches = lane[kind];
    for (let index = firstWhere(stretches, ({ to }) => to > view.from); stretches[index]?.from < view.to; index++) {
      const { x, width } = view.box({ lane, start: stretches[index].from, end: stretches[index].to });
      pen[kind](x, view.y(lane), width, view.laneHeight);
    }
  }
  pen.rectangle(0, view.y(lane) + view.laneHeight - 1, view.width, 1, RULE);
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Lane} lane
 */
function paintBatches(pen, view, { batches }) {
  let drawn = -Infinity;
  let marked = -Infinity;
  for (let index = firstWhere(batches, batch => batch.end > view.from); index < batches.length; index++) {
    const batch = batches[index];
    const right = view.x(batch.end);
    if (batch.setupStart > view.to) {
      break;
    }

    // Of the batches within one pixel only the first is drawn, and the first that is late or under its minimum.
    const isMarked = batch.late || batch.shortfall;
    if (right - (isMarked ? marked : drawn) < 1) {
      continue;
    }
    paintBatch(pen, view, batch, []);
    drawn = right;
    if (isMarked) {
      marked = right;
    }
  }
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Batch} batch
 * @param {Job[]} followedJobs
 */
function paintBatch(pen, view, batch, followedJobs) {
  paintShape(pen, view, batch);
  const box = labelBox(view, batch);
  const { x, y, width, height } = box;
  if (width > NARROWEST_LABELLED && height > LOWEST_LABELLED) {
    paintLabels(pen, view, batch, box, followedJobs);
  }
  if (batch.late && width > 14 && height > 18) {
    pen.late(x + width - 7, y + height - 3);
  } else if (batch.late) {
    pen.rectangle(x, y + height + 1, Math.max(1, width - 1), 2, LATE);
  }
  if (batch.shortfall) {
    pen.underload(x + width / 2, y + 1);
  }
  if (batch.pinned) {
    pen.pin(view.box(batch).x + Math.min(4, width / 2), y - 1);
  }
}

/**
 * A batch's setup, its work with the pauses in it, and the time for which it is held.
 * @param {Pen} pen
 * @param {View} view
 * @param {Batch} batch
 */
function paintShape(pen, view, batch) {
  const { lane, family, start, end, workEnd = end } = batch;
  for (const { from, to } of withoutPauses(lane, batch.setupStart, start)) {
    const { x, y, width, height } = view.box({ lane, start: from, end: to });
    pen.setup(x, y + height * 0.3, width, height * 0.4);
  }
  if (batch.paused) {
    pen.pause(view.box(batch), family);
  }
  if (workEnd < end) {
    pen.hold(view.box({ lane, start: workEnd, end }), family);
  }
  for (const { from, to } of batch.paused ? withoutPauses(lane, start, end) : [{ from: start, to: workEnd }]) {
    const box = view.box({ lane, start: from, end: to });
    pen.load({ ...box, width: Math.max(1, box.width - Math.min(1, box.width / 6)) }, family, batch.fill ?? 1);
  }
}

/**
 * Where a batch's names go: all of it, or the longest part in sight of one that pauses.
 * @param {View} view
 * @param {Batch} batch
 * @returns {Box}
 */
export function labelBox(view, batch) {
  const { lane, start, end } = batch;
  const parts = batch.paused ? withoutPauses(lane, Math.max(start, view.from), Math.min(end, view.to)) : [];
  const longest = parts.sort((one, other) => other.to - other.from - (one.to - one.from))[0];
  return view.box(longest ? { lane, start: longest.from, end: longest.to } : batch);
}

/**
 * The members that get a line each in a box. The last line is kept for the set point, fill and family where there are several.
 * @param {Batch} batch
 * @param {Box} box
 * @returns {Member[]}
 */
export function labelledMembers(batch, box) {
  return batch.members.slice(0, Math.max(1, Math.floor((box.height - FIRST_LINE - 4) / LINE_HEIGHT)));
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Batch} batch
 * @param {Box} box
 * @param {Job[]} followedJobs
 */
function paintLabels(pen, view, batch, box, followedJobs) {
  const x = Math.max(box.x, view.left) + 5;
  const room = Math.min(box.x + box.width, view.width) - x - 4;
  const members = labelledMembers(batch, box);
  const more = batch.members.length - members.length;
  members.forEach(({ job }, line) => {
    const y = box.y + Math.min(FIRST_LINE + line * LINE_HEIGHT, box.height - 5);
    const rest = more && line === members.length - 1 ? `+${more}` : '';
    const style = { size: 11.5, weight: followedJobs.includes(job) ? 700 : 500, colour: job.late ? '#8e1414' : INK };
    const used = pen.text(job.id, x, y, { ...style, room: room - rest.length * 9, isId: true });
    if (rest && used) {
      pen.text(rest, x + used + 4, y, { room, size: 11 });
    } else if (rest) {
      // There was no room for this job's name, so it is counted with the rest.
      pen.text(line ? `+${more + 1}` : `${more + 1} jobs`, x, y, { room, size: 11 });
    }
  });
  if (box.height >= FIRST_LINE + LINE_HEIGHT + 4) {
    const style = { size: 10.5, colour: '#323f4b', room: room - (batch.late ? 10 : 0) };
    const y = box.y + box.height - 6;
    let used = 0;
    for (const fact of [batch.setPoint != null && `${batch.setPoint}°`, batch.fill != null && percent(batch.fill)]) {
      used += fact ? pen.text(fact, x + used, y, { ...style, weight: 700, room: style.room - used }) + 5 : 0;
    }
    if (batch.family.name && style.room - used > Math.min(90, 6 * batch.family.name.length)) {
      pen.text(batch.family.name, x + used, y, { ...style, room: style.room - used });
    }
  }
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Job} job
 */
function paintRoute(pen, view, job) {
  const boxes = job.route.map(batch => view.box(batch));
  boxes.slice(1).forEach((box, index) => {
    const before = boxes[index];
    const from = before.y + before.height / 2;
    const to = box.y + box.height / 2;
    pen.line(
      [
        [before.x + before.width, from],
        [before.x + before.width, to],
        [box.x, to],
      ],
      INK,
      1.5,
      [4, 3],
    );
  });
  boxes.forEach((box, index) => {
    pen.outline(box, INK, 1.5);
    pen.badge(box.x, box.y + 1, String(index + 1), INK, 8);
  });
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Mark[]} days
 * @param {Mark[]} ticks
 */
function paintAxis(pen, view, days, ticks) {
  pen.rectangle(0, 0, view.width, View.AXIS, '#fff');
  pen.rectangle(0, View.AXIS - 1, view.width, 1, '#9aa5b1');
  days.forEach(({ time, text }, index) => {
    const x = Math.max(view.left, view.x(time));
    const next = days[index + 1] ? view.x(days[index + 1].time) : view.width;
    if (x > view.left) {
      pen.rectangle(Math.round(x), 6, 1, ticks.length ? 18 : View.AXIS - 6, '#9aa5b1');
    }
    if (next - x > 84 && (x > view.left || ticks.length)) {
      pen.text(text, x + 6, 19, { weight: 600 });
    }
  });
  for (const { time, text } of ticks.filter(tick => view.x(tick.time) > view.left + 3 && view.x(tick.time) < view.width - 16)) {
    // The names' column would cover the start of a label that is centred next to it.
    const x = Math.max(view.x(time), view.left + text.length * 3.5);
    pen.text(text, x, View.AXIS - 8, { colour: MUTED, size: 11, align: 'center' });
  }
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Moment} moment
 */
function paintMoment(pen, view, { time, name, colour }) {
  const x = view.x(time);
  const half = 7 + name.length * 3.5;
  if (x < view.left || x > view.width) {
    return;
  }
  const middle = clamp(x, view.left + half, view.width - half);
  pen.line(
    [
      [x, View.AXIS],
      [x, view.height],
    ],
    colour,
    1.5,
    [6, 3],
  );
  pen.rectangle(middle - half, View.AXIS - 20, 2 * half, 19, colour);
  pen.text(name, middle, View.AXIS - 7, { colour: '#fff', size: 11, weight: 600, align: 'center' });
}

/**
 * @param {Pen} pen
 * @param {View} view
 * @param {Lane[]} lanes
 */
function paintNames(pen, view, lanes) {
  const room = view.left - 18;
  const roomy = view.laneHeight >= 44;
  pen.rectangle(0, 0, view.left, view.height, '#fff');
  for (const lane of lanes) {
    const middle = view.y(lane) + view.laneHeight / 2;
    const capacity = roomy && lane.capacity;
    pen.text(lane.name, 12, middle + (capacity ? -2 : 4), { size: Math.min(13, view.laneHeight), weight: 600, room });
    if (capacity) {
      pen.text(capacity, 12, middle + 14, { size: 11, colour: MUTED, room });
    }
    pen.rectangle(0, view.y(lane) + view.laneHeight - 1, view.left, 1, RULE);
  }
  pen.rectangle(0, view.stripsTop, view.left, view.height, '#fff');
  view.strips().forEach(strip => paintStripName(pen, view, strip, room));
  pen.rectangle(0, 0, view.left, View.AXIS, '#fff');
  pen.rectangle(0, View.AXIS - 1, view.left, 1, '#9aa5b1');
  pen.rectangle(view.left - 1, View.AXIS, 1, view.height, RULE);
}

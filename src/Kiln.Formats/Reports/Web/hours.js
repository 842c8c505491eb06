// How a machine's hours cut a load into parts, and when it then ends.
import { firstWhere, tidy } from './dom.js';

/** @import { Stretch } from './model.js' */
/** @import { Batch, Lane } from './plan.js' */

/**
 * The parts of a stretch in which a machine does not pause.
 * @param {Lane} lane
 * @param {number} from
 * @param {number} to
 * @returns {Stretch[]}
 */
export function withoutPauses({ pauses, closed }, from, to) {
  const parts = [];
  for (let index = pauses ? firstWhere(closed, hours => hours.to > from) : closed.length; closed[index]?.from < to; index++) {
    if (closed[index].from > from) {
      parts.push({ from, to: closed[index].from });
    }
    from = closed[index].to;
  }
  return from < to ? [...parts, { from, to }] : parts;
}

/**
 * When a load would end if it started at another place: after the pauses there, or once someone is there to unload it.
 * @param {Batch} batch
 * @param {Lane} lane
 * @param {number} start
 * @returns {number}
 */
export function endAt(batch, lane, start) {
  if (lane === batch.lane && start === batch.start) {
    return batch.end;
  }
  const { pauses, holds, closed, unstaffed } = lane;
  let end = tidy(start + (batch.workEnd ?? batch.end) - batch.start - (batch.paused ?? 0));
  for (let index = pauses ? firstWhere(closed, hours => hours.to > start) : closed.length; closed[index]?.from < end; index++) {
    end = tidy(end + closed[index].to - Math.max(start, closed[index].from));
  }
  const away = holds ? unstaffed[firstWhere(unstaffed, hours => hours.to > end)] : undefined;
  return away && away.from < end ? away.to : end;
}

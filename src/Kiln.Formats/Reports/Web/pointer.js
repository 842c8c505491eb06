import { clamp, required } from './dom.js';
import { FIRST_LINE, LINE_HEIGHT, NARROWEST_LABELLED, labelBox, labelledMembers } from './paint.js';
import { View } from './view.js';

/** @import { Gantt } from './gantt.js' */
/** @import { Batch } from './plan.js' */
/** @import { Point } from './view.js' */

/** @typedef {Point & { batch: Batch | null, grip: number, dragged: boolean }} Press The grip is the time from the batch's start. */

// Distances in pixels: how far beside a batch a click still hits it, and how far a pointer moves before a click becomes a drag.
const HIT_MARGIN = 3;
const DRAG_THRESHOLD = 4;

/**
 * Mouse, pen and touch: hover, click, pan, zoom, and dragging a batch where the host allows it.
 * @param {HTMLCanvasElement} canvas
 * @param {Gantt} gantt
 */
export function listenToPointer(canvas, gantt) {
  const { view } = gantt;
  /** @type {Map<number, Point>} */
  const touches = new Map();
  /** @type {Press | null} */
  let press = null;

  /** @param {MouseEvent} event */
  const placeOf = event => {
    const bounds = canvas.getBoundingClientRect();
    return { x: event.clientX - bounds.left, y: event.clientY - bounds.top };
  };

  /** @param {Point} place */
  const batchAt = ({ x, y }) => {
    const lane = x >= view.left && y >= View.AXIS && y < view.stripsTop && gantt.plan.lanes[view.row(y)];
    const batch = lane && gantt.plan.nearest(lane, view.time(x));
    return batch && x > view.x(batch.start) - HIT_MARGIN && x < view.x(batch.end) + HIT_MARGIN ? batch : null;
  };

  /**
   * A click on a job's name follows that job; elsewhere in the batch, each click follows the next of its jobs.
   * @param {Batch | null} batch
   * @param {Point} place
   */
  const click = (batch, { y }) => {
    gantt.select(batch);
    if (!batch) {
      return gantt.follow(null);
    }
    const box = labelBox(view, batch);
    const labelled = box.width > NARROWEST_LABELLED ? labelledMembers(batch, box) : [];
    const named = labelled[Math.ceil((y - box.y - FIRST_LINE - 3) / LINE_HEIGHT)]?.job;
    return named && !gantt.followed?.jobs.includes(named) ? gantt.follow(named.id, false) : gantt.followNext();
  };

  /**
   * @param {Point} place
   * @param {Point} before
   * @param {Press} press
   */
  const drag = (place, before, { batch, grip }) => {
    if (touches.size === 2) {
      const other = required([...touches.values()].find(touch => touch !== place));

      /** @param {Point} touch */
      const spread = touch => Math.max(20, Math.abs(touch.x - other.x));

      gantt.zoom(spread(place) / spread(before), other.x);
    } else if (batch && gantt.movable) {
      gantt.moveBatch(batch, move => move.dragTo(view.row(place.y), view.time(place.x) - grip));
      gantt.hover(null, place);
    } else {
      gantt.pan(before.x - place.x);
    }
  };

  /**
   * @param {PointerEvent} event
   * @param {boolean} done
   */
  const release = (event, done) => {
    if (!touches.delete(event.pointerId) || touches.size) {
      return;
    }
    if (done && press && !press.dragged) {
      click(batchAt(press), press);
    }
    gantt.endMove(done);
    press = null;
  };

  canvas.addEventListener('pointerdown', event => {
    if (event.button !== 0) {
      return;
    }
    const place = placeOf(event);
    const batch = touches.size ? null : batchAt(place);
    press = { ...place, batch, grip: batch ? view.time(place.x) - batch.start : 0, dragged: touches.size > 0 };
    touches.set(event.pointerId, place);
    canvas.setPointerCapture(event.pointerId);
    gantt.endMove(false);
    gantt.hover(null);
  });
  canvas.addEventListener('pointermove', event => {
    const place = placeOf(event);
    const before = touches.get(event.pointerId);
    if (!before || !press) {
      return gantt.hover(batchAt(place), place);
    }

    // Escape, or a new plan, ended the move while the button was still down.
    if (press.dragged && press.batch && gantt.movable && !gantt.move) {
      return;
    }
    press.dragged ||= Math.hypot(place.x - press.x, place.y - press.y) > DRAG_THRESHOLD;
    if (!press.dragged) {
      return;
    }
    press.batch &&= gantt.plan.counterpart(press.batch);
    touches.set(event.pointerId, place);
    drag(place, before, press);
  });
  canvas.addEventListener('pointerup', event => release(event, true));
  canvas.addEventListener('pointercancel', event => release(event, false));
  canvas.addEventListener('pointerleave', () => gantt.hover(null));

  // The plain wheel is left to scroll the page. Browsers report a pinch on a touchpad as Ctrl and the wheel.
  canvas.addEventListener(
    'wheel',
    event => {
      const pixels = event.deltaMode ? 30 : 1;
      if (event.ctrlKey || event.metaKey) {
        gantt.zoom(Math.exp(-clamp(event.deltaY * pixels, -40, 40) / 120), placeOf(event).x);
      } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        gantt.pan((event.deltaX || event.deltaY) * pixels);
      } else {
        return;
      }
      event.preventDefault();
      gantt.hover(null);
    },
    { passive: false },
  );
}

import { clamp, required } from './dom.js';
import { ZOOM_STEP } from './view.js';

/** @import { Gantt } from './gantt.js' */
/** @import { Batch } from './plan.js' */

/** Page Up and Page Down pan by this share of the width, so that some of the old view stays in sight. */
const PAGE_SHARE = 0.7;

/**
 * @param {boolean} movable
 * @returns {string}
 */
export function keyHelp(movable) {
  return (
    'Arrows go from load to load; Home and End to the first and last. Enter follows each job of a load in turn; ' +
    'N and P go to its next and previous step. + and − zoom, Page Up and Page Down pan, 0 shows the whole plan, Escape clears.' +
    (movable ? ' Shift and the arrows move a load; Enter drops it.' : '')
  );
}

/**
 * Everything that the pointer can do, by keyboard.
 * @param {HTMLElement} target
 * @param {Gantt} gantt
 */
export function listenToKeys(target, gantt) {
  const { view } = gantt;

  /** @param {Batch | undefined} batch */
  const go = batch => batch && gantt.select(batch);

  /**
   * Selects a neighbour in the same lane, or the nearest batch of the next lane that has any.
   * @param {number} rows
   * @param {number} places
   */
  const walk = (rows, places) => {
    const { plan, selected } = gantt;
    if (places && selected) {
      return go(selected.lane.batches[selected.place + places]);
    }
    let ahead = [...view.lanes(), ...plan.lanes];
    if (selected) {
      ahead = rows > 0 ? plan.lanes.slice(selected.lane.row + 1) : plan.lanes.slice(0, selected.lane.row).reverse();
    }
    const lane = ahead.find(candidate => candidate.batches.length);
    return go(lane && plan.nearest(lane, selected ? (selected.start + selected.end) / 2 : view.from));
  };

  /**
   * @param {number} rows
   * @param {number} places
   * @returns {(event: KeyboardEvent) => unknown}
   */
  const arrow = (rows, places) => event => {
    const moved = gantt.move?.batch ?? (event.shiftKey && gantt.movable ? gantt.selected : null);
    if (!moved) {
      return walk(rows, places);
    }
    gantt.moveBatch(moved, move => move.nudge(rows, places));
    return gantt.reveal(required(gantt.move));
  };

  /** @param {number} by */
  const step = by => {
    const route = gantt.followed?.jobs.flatMap(job => job.route) ?? [];
    const current = route.findIndex(batch => batch === gantt.selected);
    go(route[current >= 0 ? current + by : 0]);
  };

  /** @param {number} factor */
  const zoom = factor => {
    const middle = gantt.selected && view.x((gantt.selected.start + gantt.selected.end) / 2);
    gantt.zoom(factor, middle ? clamp(middle, view.left, view.width) : undefined);
  };

  const choose = () => {
    if (gantt.move) {
      gantt.endMove(true);
    } else if (gantt.selected) {
      gantt.followNext();
    } else {
      walk(0, 1);
    }
  };

  const escape = () => {
    if (gantt.move) {
      gantt.endMove(false);
    } else if (gantt.followed) {
      gantt.follow(null);
    } else {
      gantt.select(null);
    }
  };

  const actions = new Map(
    Object.entries({
      ArrowLeft: arrow(0, -1),
      ArrowRight: arrow(0, 1),
      ArrowUp: arrow(-1, 0),
      ArrowDown: arrow(1, 0),
      Home: () => go(gantt.selected?.lane.batches[0]),
      End: () => go(gantt.selected?.lane.batches.at(-1)),
      PageUp: () => gantt.pan(-view.width * PAGE_SHARE),
      PageDown: () => gantt.pan(view.width * PAGE_SHARE),
      Enter: choose,
      ' ': choose,
      n: () => step(1),
      p: () => step(-1),
      '+': () => zoom(ZOOM_STEP),
      '=': () => zoom(ZOOM_STEP),
      '-': () => zoom(1 / ZOOM_STEP),
      0: () => gantt.fit(),
      Escape: escape,
    }),
  );

  target.addEventListener('keydown', event => {
    const action = actions.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    event.preventDefault();
    action(event);
  });
}

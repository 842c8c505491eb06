import { showDetails, showTip } from './details.js';
import { clamp, element } from './dom.js';
import { keyHelp, listenToKeys } from './keys.js';
import { showLegend } from './legend.js';
import { Move } from './move.js';
import { paint } from './paint.js';
import { Pen } from './pen.js';
import { Plan } from './plan.js';
import { listenToPointer } from './pointer.js';
import { toolbar } from './toolbar.js';
import { View } from './view.js';
import { batchFacts, batchSentence, memberList, moveSentence, outcome, stripFacts } from './words.js';

/** @import { ReportModel } from './model.js' */
/** @import { Batch, ExportedBatch, Job, Lane } from './plan.js' */
/** @import { Point, Slot } from './view.js' */

/**
 * What the chart tells its host.
 * @typedef {object} GanttCallbacks
 * @property {(batch: ExportedBatch | null) => void} [onSelect] Gets null when nothing is selected any more.
 * @property {(batch: ExportedBatch, place: Place) => void} [onMove] A batch is dropped. Giving this makes batches movable. The chart
 *   itself changes nothing: the host answers with `update`, or with `say` if the move is not allowed.
 * @property {(batch: ExportedBatch, place: Place) => void} [onMoving] A batch has reached a new place on its way.
 */

/** @typedef {{ machine: string, start: number }} Place */
/** @typedef {{ name: string, jobs: Job[] }} Followed A job, or an order with its lots. */

// Sizes in pixels.
const PAPER = { width: 1200, leastHeight: 480, thinnestLane: 10 };
const SCREEN = { widthWhileHidden: 1000, leastHeight: 320, mostHeight: 900, restOfPage: 200, thinnestLane: 30 };
const NARROWEST_ROUTE = 80;

/** Browsers draw nothing on a canvas that is much taller than this. */
const TALLEST_CANVAS = 16_000;

/** The Gantt chart of a report model. Call `update` as the plan changes. */
export class Gantt {
  static #count = 0;
  view;
  /** @type {Batch | null} */
  selected = null;
  /** @type {Batch | null} */
  hovered = null;
  /** @type {Followed | null} */
  followed = null;
  /** @type {Move | null} */
  move = null;

  #callbacks;
  #parts;
  #pen;
  #told = JSON.stringify(null);
  #frame = 0;
  #printing = false;
  #ending = new AbortController();

  /**
   * @param {HTMLElement} host
   * @param {ReportModel} model
   * @param {GanttCallbacks} [callbacks]
   */
  constructor(host, model, callbacks = {}) {
    this.plan = new Plan(model);
    this.view = new View(this.plan);
    const id = `kiln-gantt-${++Gantt.#count}`;
    const canvas = element('canvas');
    const sheet = element('div', {}, canvas);
    const scroller = element(
      'div',
      {
        class: 'scroller',
        tabindex: 0,
        role: 'application',
        'aria-label': 'Gantt chart',
        'aria-describedby': `${id}-keys`,
        onscroll: () => this.#redraw(),
      },
      sheet,
    );
    const tip = element('div', { class: 'tip', hidden: '', 'aria-hidden': true });
    const details = element('div', { class: 'details' });
    const legend = element('ul', { class: 'legend' });
    const voice = element('div', { class: 'voice', 'aria-live': 'polite' });
    this.#callbacks = callbacks;
    this.#pen = new Pen(canvas);
    const root = element(
      'div',
      { class: 'kiln-gantt' },
      toolbar(this, `${id}-names`),
      element('div', { class: 'stage' }, scroller, tip),
      legend,
      details,
      element('p', { class: 'keys', id: `${id}-keys` }, keyHelp(this.movable)),
      voice,
    );
    this.#parts = { root, canvas, sheet, scroller, tip, details, legend, voice };
    host.append(root);
    listenToPointer(canvas, this);
    listenToKeys(scroller, this);
    this.#showPlan();
    this.#followSurroundings();
  }

  get movable() {
    return Boolean(this.#callbacks.onMove);
  }

  /**
   * Shows another plan, keeping the zoom, the followed job and the selection as far as they still exist.
   * @param {ReportModel} model
   */
  update(model) {
    this.plan = new Plan(model);
    this.#showPlan();
  }

  #showPlan() {
    const { selected, followed } = this;
    this.move = null;
    this.selected = selected && this.plan.counterpart(selected);
    this.followed = this.#named(followed?.name);
    this.#layOut();
    this.hover(null);
    showLegend(this.#parts.legend, this.plan);
    this.#changed();
    this.#tellSelection();
  }

  /**
   * Follows the job or order of this name; null stops following.
   * @param {string | null} name
   * @param {boolean} [reveal]
   */
  follow(name, reveal = true) {
    this.followed = this.#named(name);
    const route = this.followed?.jobs.flatMap(job => job.route);
    if (route && reveal) {
      const end = route.reduce((last, batch) => Math.max(last, batch.end), 0);
      const start = route.reduce((first, batch) => Math.min(first, batch.start), end);
      this.reveal({ lane: route[0].lane, start, end }, NARROWEST_ROUTE);
    }
    this.say(this.followed ? `Following ${name}. ${outcome(this.plan, this.followed.jobs)}` : 'Following no job.');
    this.#changed();
  }

  /** Follows the next job of the selected batch. */
  followNext() {
    if (!this.selected) {
      return;
    }
    const { members } = this.selected;
    const next = members.findIndex(({ job }) => job.id === this.followed?.name) + 1;
    this.follow(members[next % members.length].job.id, false);
  }

  /** @param {Batch | null} batch */
  select(batch) {
    this.selected = batch;
    this.move = null;
    if (batch && (batch.end <= this.view.from || batch.start >= this.view.to)) {
      this.reveal(batch);
    } else if (batch) {
      this.#scrollTo(batch.lane);
    }
    this.say(batch ? batchSentence(this.plan, batch) : 'Nothing selected.');
    this.#changed();
    this.#tellSelection();
  }

  /**
   * @param {Batch | null} batch
   * @param {Point} [place]
   */
  hover(batch, place) {
    const { tip, canvas } = this.#parts;
    const strip = place && !this.move && place.x >= this.view.left && place.y >= View.AXIS && this.view.stripAt(place.y);
    if (batch) {
      showTip(tip, this.view, place, batch.lane.name, [...batchFacts(this.plan, batch), memberList(batch)]);
    } else if (strip) {
      showTip(tip, this.view, place, strip.name, stripFacts(this.plan, strip, this.view.time(place.x)));
    } else {
      showTip(tip, this.view, this.move && place, this.move && moveSentence(this.plan, this.move), []);
    }
    canvas.style.cursor = batch ? 'pointer' : '';
    if (batch !== this.hovered) {
      this.#redraw();
    }
    this.hovered = batch;
  }

  /**
   * Starts or continues a move.
   * @param {Batch} batch
   * @param {(move: Move) => void} change
   */
  moveBatch(batch, change) {
    this.move ??= new Move(batch, this.view);
    const { move } = this;
    const { lane, start } = move;
    change(move);
    this.#redraw();
    if (move.lane === lane && move.start === start) {
      return;
    }
    this.say(moveSentence(this.plan, move));
    this.#callbacks.onMoving?.(this.plan.exported(batch), { machine: move.lane.name, start: move.start });
  }

  /** @param {boolean} dropped */
  endMove(dropped) {
    const { move } = this;
    if (!move) {
      return;
    }
    this.move = null;
    this.hover(null);
    this.#redraw();
    this.say(dropped && move.changes ? 'Dropped.' : 'Not moved.');
    if (dropped && move.changes) {
      this.#callbacks.onMove?.(this.plan.exported(move.batch), { machine: move.lane.name, start: move.start });
    }
  }

  /**
   * @param {Slot} slot
   * @param {number} [leastPixels]
   */
  reveal({ lane, start, end }, leastPixels) {
    this.view.reveal(start, end, leastPixels);
    this.#scrollTo(lane);
  }

  /**
   * @param {number} factor
   * @param {number} [x]
   */
  zoom(factor, x) {
    this.view.zoom(factor, x);
    this.#redraw();
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.view.pan(pixels);
    this.#redraw();
  }

  fit() {
    this.view.fit();
    this.#redraw();
  }

  focus() {
    this.#parts.scroller.focus();
  }

  /**
   * Has screen readers read a sentence.
   * @param {string} sentence
   */
  say(sentence) {
    this.#parts.voice.textContent = sentence;
  }

  /** Draws at once; otherwise changes are drawn with the next frame. */
  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.view.top = this.#printing ? 0 : Math.max(0, this.#parts.scroller.scrollTop);
    const ratio = this.#printing ? Math.min(3, TALLEST_CANVAS / this.view.height) : devicePixelRatio;
    paint(this.#pen.begin(this.view.width, this.view.height, ratio), this.view, this);
  }

  /** Takes the chart out of the page. */
  destroy() {
    this.#ending.abort();
    this.#parts.root.remove();
  }

  /**
   * @param {string | null | undefined} name
   * @returns {Followed | null}
   */
  #named(name) {
    if (name == null) {
      return null;
    }
    const jobs = this.plan.named.get(name);
    return jobs ? { name, jobs } : null;
  }

  /** Tells the host only of a selection that has changed, so that it can answer with `update` without causing a loop. */
  #tellSelection() {
    const batch = this.selected && this.plan.exported(this.selected);
    const before = this.#told;
    this.#told = JSON.stringify(batch);
    if (this.#told !== before) {
      this.#callbacks.onSelect?.(batch);
    }
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => this.draw());
  }

  #changed() {
    showDetails(this.#parts.details, this);
    this.#redraw();
  }

  /** @param {Lane} lane */
  #scrollTo(lane) {
    this.#parts.scroller.scrollTop = this.view.topFor(lane);
    this.#redraw();
  }

  /** Paper cannot scroll, so it gets every lane, at the width of a landscape page. */
  #layOut() {
    const { view, plan } = this;
    const { canvas, sheet, scroller } = this.#parts;
    if (this.#printing) {
      const strips = view.stripHeight * plan.strips.length;
      const height = Math.max(PAPER.leastHeight, View.AXIS + PAPER.thinnestLane * plan.lanes.length) + strips;
      view.layOut(plan, PAPER.width, height, PAPER.thinnestLane);
    } else {
      const height = clamp(innerHeight - SCREEN.restOfPage, SCREEN.leastHeight, SCREEN.mostHeight);
      view.layOut(plan, scroller.clientWidth || SCREEN.widthWhileHidden, height, SCREEN.thinnestLane);
    }
    scroller.style.height = `${view.height}px`;
    canvas.style.height = `${view.height}px`;
    sheet.style.height = `${view.fullHeight}px`;
    this.draw();
  }

  #followSurroundings() {
    const { signal } = this.#ending;
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.#layOut()));
    observer.observe(this.#parts.scroller);
    signal.addEventListener('abort', () => observer.disconnect());
    addEventListener('resize', () => this.#layOut(), { signal });

    /** @param {boolean} printing */
    const setPrinting = printing => {
      this.#printing = printing;
      this.#layOut();
    };
    addEventListener('beforeprint', () => setPrinting(true), { signal });
    addEventListener('afterprint', () => setPrinting(false), { signal });
  }
}

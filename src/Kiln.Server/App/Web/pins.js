// Pinning and moving loads. The server judges each place and draws the chart with it; nothing is stored there until a new run starts.
import { judgePins, startRun } from './api.js';
import { button, element, fill } from './dom.js';
import { timeChoices, usualTime } from './goal.js';
import { card, table } from './page.js';
import { attempt, troubleNotice } from './troubles.js';
import { go, hint, keepUp, notice, prose, refill, select } from './ui.js';

/** @import { Choices, Pin, PinAnswer, RunPage } from './answers.js' */
/** @import { Gantt, GanttCallbacks, Place } from './gantt.js' */
/** @import { Context } from './main.js' */
/** @import { ReportModel } from './model.js' */
/** @import { ExportedBatch } from './plan.js' */
/** @import { Tone } from './ui.js' */

/** @typedef {Pick<Pin, 'machine' | 'start' | 'operations'>} PinnedLoad */
/** @typedef {{ pins: PinnedLoad[], candidate?: PinnedLoad }} PinQuestion The pins to keep and, perhaps, a new one to judge. */

/** How long a dragged load must rest, in milliseconds, before the server is asked about its place. */
const REST_BEFORE_ASKING = 120;

/** @type {Record<PinAnswer['verdict'], [tone: Tone, sentence: string]>} */
const VERDICTS = {
  fits: ['good', 'Allowed: the plan keeps every rule with this load here.'],
  makeWay: ['mind', 'Other loads would have to make way. Planning again shows whether they can.'],
  clash: ['bad', 'Not together with your other pins. Release one of them first.'],
  never: ['bad', 'This can never work, whatever the other loads do.'],
};

/**
 * @param {Pick<Pin, 'operations'>} load
 * @returns {string}
 */
const keyOf = ({ operations }) => JSON.stringify(operations.map(({ job, step }) => [job, step]).sort());

/**
 * @param {Pin} pin
 * @returns {string}
 */
const placeOf = pin => `${pin.machine} ${pin.start} ${keyOf(pin)}`;

export class PinBoard {
  #bar = element('div', { class: 'bar-row' });
  #verdict = element('div', { class: 'verdict', role: 'status' });
  #outlet = element('div');
  #panel = element('section', { class: 'card pins', 'aria-label': 'Pins', hidden: '' }, this.#bar, this.#verdict, this.#outlet);
  #list = element('div', { class: 'pin-list' });
  /** @type {Pin[]} */
  #pins = [];
  /** @type {ExportedBatch | null} */
  #selected = null;
  #turn = Promise.resolve();
  #asked = 0;
  #context;
  /** @type {Pin[]} */
  #savedPins = [];
  /** @type {ReportModel | null} */
  #report = null;
  /** @type {Gantt | undefined} */
  #gantt;
  /** @type {number | undefined} */
  #timer;
  #time;

  node = [this.#panel, this.#list];

  /** @type {GanttCallbacks} */
  callbacks = {
    onSelect: batch => this.#select(batch),
    onMove: (batch, place) => this.#pin(batch, place),
    onMoving: (batch, place) => this.#lookAhead(batch, place),
  };

  /**
   * @param {Context} context
   * @param {Choices} choices
   */
  constructor(context, choices) {
    this.#context = context;
    this.#time = select({ name: 'time', 'aria-label': 'Search for at most' }, timeChoices(choices), usualTime(choices));
  }

  /**
   * Starts on a finished run; `gantt` is undefined if it has no plan, whose pins can then only be released.
   * @param {RunPage} view
   * @param {Gantt | undefined} gantt
   */
  open(view, gantt) {
    this.#report = view.report;
    this.#savedPins = view.pins;
    this.#pins = view.pins;
    this.#gantt = gantt;
    this.#panel.hidden = !gantt && view.pins.length === 0;
    this.#draw();
    const unsent = JSON.parse(sessionStorage.getItem(this.#storageKey) ?? 'null');
    if (unsent) {
      this.#change(() => ({ pins: unsent }));
    }
  }

  get #storageKey() {
    return `kiln-pins-${this.#context.id}`;
  }

  get #isChanged() {
    return this.#pins.map(placeOf).sort().join() !== this.#savedPins.map(placeOf).sort().join();
  }

  /**
   * @param {Pick<Pin, 'operations'>} batch
   * @returns {Pin[]}
   */
  #without(batch) {
    return this.#pins.filter(pin => keyOf(pin) !== keyOf(batch));
  }

  /**
   * @param {PinQuestion & { isTrial: boolean }} question
   * @returns {Promise<PinAnswer>}
   */
  #ask(question) {
    return judgePins(this.#context.id, question, this.#context.signal);
  }

  /**
   * @param {PinnedLoad} batch
   * @param {Place} place
   * @returns {PinQuestion}
   */
  #question({ operations }, { machine, start }) {
    return { pins: this.#without({ operations }), candidate: { machine, start, operations } };
  }

  /**
   * @param {PinnedLoad} batch
   * @param {Place} place
   */
  #pin(batch, place) {
    this.#change(() => this.#question(batch, place));
  }

  /** @param {PinnedLoad} batch */
  #release(batch) {
    this.#change(() => ({ pins: this.#without(batch) }));
  }

  /**
   * A verdict is about one load, and goes when another is selected.
   * @param {ExportedBatch | null} batch
   */
  #select(batch) {
    if (!batch || (this.#selected && keyOf(batch) !== keyOf(this.#selected))) {
      fill(this.#verdict);
    }
    this.#selected = batch;
    this.#draw();
  }

  /**
   * Says what a drop here would meet with, once the load rests for a moment.
   * @param {ExportedBatch} batch
   * @param {Place} place
   */
  #lookAhead(batch, place) {
    const asked = ++this.#asked;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      const answer = await this.#ask({ ...this.#question(batch, place), isTrial: true }).catch(() => null);
      if (answer && asked === this.#asked && this.#gantt?.move) {
        this.#tell(answer, 'If you drop it at');
      }
    }, REST_BEFORE_ASKING);
  }

  /**
   * One change at a time, each building on the pins that the one before left.
   * @param {() => PinQuestion} question
   */
  #change(question) {
    this.#asked++;
    clearTimeout(this.#timer);
    this.#turn = this.#turn
      .then(async () => {
        const answer = await this.#ask({ ...question(), isTrial: false });
        this.#tell(answer, answer.pins ? 'Pinned to' : 'Not moved to');
        if (!answer.pins) {
          return;
        }
        this.#pins = answer.pins;
        if (this.#isChanged) {
          sessionStorage.setItem(this.#storageKey, JSON.stringify(this.#pins));
        } else {
          sessionStorage.removeItem(this.#storageKey);
        }
        if (answer.chart && this.#report) {
          this.#gantt?.update({ ...this.#report, ...answer.chart });
        }
        this.#draw();
      })
      .catch(error => {
        fill(this.#verdict, troubleNotice(error));
      });
  }

  /**
   * @param {PinAnswer} answer
   * @param {string} lead
   */
  #tell({ verdict, place, reasons }, lead) {
    const [tone, sentence] = VERDICTS[verdict];
    if (place) {
      fill(this.#verdict, notice(tone, `${lead} ${place}. ${sentence}`, reasons));
    } else {
      const title = verdict === 'makeWay' ? sentence : 'These pins cannot all be kept.';
      fill(this.#verdict, reasons.length > 0 && notice(tone, title, reasons));
    }
  }

  #solve = attempt(this.#outlet, async () => {
    await this.#turn;
    const run = await startRun(`private/runs/${this.#context.id}/variants`, { pins: this.#pins, timeLimit: Number(this.#time.value) });
    sessionStorage.removeItem(this.#storageKey);
    go(`/runs/${run.id}`);
  });

  #draw() {
    const batch = this.#selected;
    const isChanged = this.#isChanged;

    /** @param {ExportedBatch} load */
    const toggle = load => (load.pinned ? this.#release(load) : this.#pin(load, load));

    const invitation = batch ? 'Or drag it' : 'Select a load to pin it where it is, or drag it';
    const help = this.#gantt ? `${invitation} to another time or machine.` : 'Release a pin to try again without it.';
    this.#panel.classList.toggle('in-use', Boolean(batch) || isChanged);
    refill(
      this.#bar,
      element('h2', {}, 'Pins'),
      batch && button(batch.pinned ? 'Release this load' : 'Pin this load', () => toggle(batch), { name: 'toggle' }),
      hint(isChanged ? 'Figures and downloads are still the saved plan’s.' : help),
      isChanged && [
        button('Undo all', () => this.#change(() => ({ pins: this.#savedPins })), { class: 'link' }),
        this.#time,
        button(this.#pins.length ? 'Plan again around the pins' : 'Plan again without pins', this.#solve, { class: 'primary' }),
      ],
    );

    /** @param {Pin} pin */
    const row = pin => [
      pin.place,
      prose(pin.jobs),
      button('Release', () => this.#release(pin), { class: 'link', 'aria-label': `Release ${pin.place}` }),
    ];

    keepUp(
      this.#list,
      this.#pins,
      () => this.#pins.length > 0 && card('Pinned loads', table(['Where and when', 'Jobs', ''], this.#pins, row)),
    );
  }
}

// Pinning and moving loads. The server judges each place and draws the chart with it; nothing is stored there until a new run starts.
import { post } from './api.js';
import { timeChoices, usualTime } from './goal.js';
import { attempt, troubleNotice } from './troubles.js';
import { button, card, element, fill, go, hint, keepUp, notice, prose, refill, select, table } from './ui.js';

const VERDICTS = {
  fits: ['good', 'Allowed: the plan keeps every rule with this load here.'],
  makeWay: ['mind', 'Other loads would have to make way. Planning again shows whether they can.'],
  clash: ['bad', 'Not together with your other pins. Release one of them first.'],
  never: ['bad', 'This can never work, whatever the other loads do.'],
};

const keyOf = ({ operations }) => JSON.stringify(operations.map(({ job, step }) => [job, step]).sort());
const placeOf = pin => `${pin.machine} ${pin.start} ${keyOf(pin)}`;

export class PinBoard {
  #bar = element('div', { class: 'bar-row' });
  #verdict = element('div', { class: 'verdict', role: 'status' });
  #outlet = element('div');
  #panel = element('section', { class: 'card pins', 'aria-label': 'Pins', hidden: '' }, this.#bar, this.#verdict, this.#outlet);
  #list = element('div', { class: 'pin-list' });
  #pins = [];
  #selected = null;
  #turn = Promise.resolve();
  #asked = 0;
  #context; #view; #gantt; #timer; #time;

  node = [this.#panel, this.#list];

  callbacks = {
    onSelect: batch => this.#select(batch),
    onMove: (batch, place) => this.#pin(batch, place),
    onMoving: (batch, place) => this.#lookAhead(batch, place),
  };

  constructor(context, choices) {
    this.#context = context;
    this.#time = select({ name: 'time', 'aria-label': 'Search for at most' }, timeChoices(choices), usualTime(choices));
  }

  /** Starts on a finished run; `gantt` is undefined if it has no plan, whose pins can then only be released. */
  open(view, gantt) {
    [this.#view, this.#gantt, this.#pins] = [view, gantt, view.pins];
    this.#panel.hidden = !gantt && view.pins.length === 0;
    this.#draw();
    const unsent = JSON.parse(sessionStorage.getItem(this.#storageKey));
    if (unsent) this.#change(() => ({ pins: unsent }));
  }

  get #storageKey() { return `kiln-pins-${this.#context.id}`; }
  get #isChanged() { return this.#pins.map(placeOf).sort().join() !== this.#view.pins.map(placeOf).sort().join(); }

  #without(batch) { return this.#pins.filter(pin => keyOf(pin) !== keyOf(batch)); }
  #ask(question) { return post(`private/runs/${this.#context.id}/pins`, question, this.#context.signal); }
  #question({ operations }, { machine, start }) {
    return { pins: this.#without({ operations }), candidate: { machine, start, operations } };
  }

  #pin(batch, place) { this.#change(() => this.#question(batch, place)); }
  #release(batch) { this.#change(() => ({ pins: this.#without(batch) })); }

  /** A verdict is about one load, and goes when another is selected. */
  #select(batch) {
    if (!batch || (this.#selected && keyOf(batch) !== keyOf(this.#selected))) fill(this.#verdict);
    this.#selected = batch;
    this.#draw();
  }

  /** Says what a drop here would meet with, once the load rests for a moment. */
  #lookAhead(batch, place) {
    const asked = ++this.#asked;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      const answer = await this.#ask({ ...this.#question(batch, place), isTrial: true }).catch(() => null);
      if (answer && asked === this.#asked && this.#gantt.move) this.#tell(answer, 'If you drop it at');
    }, 120);
  }

  /** One change at a time, each building on the pins that the one before left. */
  #change(question) {
    this.#asked++;
    clearTimeout(this.#timer);
    this.#turn = this.#turn.then(async () => {
      const answer = await this.#ask({ ...question(), isTrial: false });
      this.#tell(answer, answer.pins ? 'Pinned to' : 'Not moved to');
      if (!answer.pins) return;
      this.#pins = answer.pins;
      if (this.#isChanged) sessionStorage.setItem(this.#storageKey, JSON.stringify(this.#pins));
      else sessionStorage.removeItem(this.#storageKey);
      if (answer.chart) this.#gantt.update({ ...this.#view.report, ...answer.chart });
      this.#draw();
    }).catch(error => fill(this.#verdict, troubleNotice(error)));
  }

  #tell({ verdict, place, reasons }, lead) {
    const [tone, sentence] = VERDICTS[verdict];
    fill(this.#verdict, place ? notice(tone, `${lead} ${place}. ${sentence}`, reasons)
      : reasons.length > 0 && notice(tone, verdict === 'makeWay' ? sentence : 'These pins cannot all be kept.', reasons));
  }

  #solve = attempt(this.#outlet, async () => {
    await this.#turn;
    const run = await post(`private/runs/${this.#context.id}/variants`, { pins: this.#pins, timeLimit: Number(this.#time.value) });
    sessionStorage.removeItem(this.#storageKey);
    go(`/runs/${run.id}`);
  });

  #draw() {
    const batch = this.#selected, isChanged = this.#isChanged;
    const toggle = () => (batch.pinned ? this.#release(batch) : this.#pin(batch, batch));
    const help = !this.#gantt ? 'Release a pin to try again without it.'
      : `${batch ? 'Or drag it' : 'Select a load to pin it where it is, or drag it'} to another time or machine.`;
    this.#panel.classList.toggle('in-use', Boolean(batch) || isChanged);
    refill(this.#bar, element('h2', {}, 'Pins'),
      batch && button(batch.pinned ? 'Release this load' : 'Pin this load', toggle, { name: 'toggle' }),
      hint(isChanged ? 'Figures and downloads are still the saved plan’s.' : help),
      isChanged && [
        button('Undo all', () => this.#change(() => ({ pins: this.#view.pins })), { class: 'link' }), this.#time,
        button(this.#pins.length ? 'Plan again around the pins' : 'Plan again without pins', this.#solve, { class: 'primary' })]);

    const row = pin => [pin.place, prose(pin.jobs),
      button('Release', () => this.#release(pin), { class: 'link', 'aria-label': `Release ${pin.place}` })];
    keepUp(this.#list, this.#pins, () =>
      this.#pins.length > 0 && card('Pinned loads', table(['Where and when', 'Jobs', ''], this.#pins, row)));
  }
}

/**
 * The Gantt chart of a report model: `new Kiln.Gantt(host, model, callbacks)`, then `update(model)` as the plan changes.
 *
 * Callbacks, all optional, get a batch as `{ machine, start, end, operations: [{ job, step }], pinned }`, in the problem's own times:
 * - `onSelect(batch)`, with null when nothing is selected any more;
 * - `onMove(batch, { machine, start })` when a batch is dropped. Giving it makes batches movable. The chart itself changes nothing:
 *   the host answers with `update`, or with `say` if the move is not allowed;
 * - `onMoving(batch, { machine, start })` at each new place on the way.
 */
class Gantt {
  static #count = 0;

  view = new View();
  selected = null;
  hovered = null;
  followed = null;
  move = null;

  #callbacks;
  #parts;
  #pen;
  #told = JSON.stringify(null);
  #frame = 0;
  #printing = false;
  #ending = new AbortController();

  constructor(host, model, callbacks = {}) {
    const id = `kiln-gantt-${++Gantt.#count}`;
    const canvas = element('canvas');
    const sheet = element('div', {}, canvas);
    const scroller = element('div', {
      class: 'scroller', tabindex: 0, role: 'application', 'aria-label': 'Gantt chart', 'aria-describedby': `${id}-keys`,
      onscroll: () => this.#redraw(),
    }, sheet);
    const [tip, details] = [element('div', { class: 'tip', hidden: '', 'aria-hidden': true }), element('div', { class: 'details' })];
    const [legend, voice] = [element('ul', { class: 'legend' }), element('div', { class: 'voice', 'aria-live': 'polite' })];
    this.#callbacks = callbacks;
    this.#pen = new Pen(canvas);
    const root = element('div', { class: 'kiln-gantt' },
      toolbar(this, `${id}-names`), element('div', { class: 'stage' }, scroller, tip), legend, details,
      element('p', { class: 'keys', id: `${id}-keys` }, keyHelp(this.movable)), voice);
    this.#parts = { root, canvas, sheet, scroller, tip, details, legend, voice };
    host.append(root);
    listenToPointer(canvas, this);
    listenToKeys(scroller, this);
    this.update(model);
    this.#followSurroundings();
  }

  get movable() { return Boolean(this.#callbacks.onMove); }

  /** Shows another plan, keeping the zoom, the followed job and the selection as far as they still exist. */
  update(model) {
    const { selected, followed } = this;
    this.plan = new Plan(model);
    this.move = null;
    this.selected = selected && this.plan.counterpart(selected);
    this.followed = this.#named(followed?.name);
    this.#layOut();
    this.hover(null);
    showLegend(this.#parts.legend, this.plan);
    this.#changed();
    this.#tellSelection();
  }

  /** Follows the job or order of this name; null stops following. */
  follow(name, reveal = true) {
    this.followed = this.#named(name);
    const route = this.followed?.jobs.flatMap(job => job.route);
    if (route && reveal) {
      const end = route.reduce((last, batch) => Math.max(last, batch.end), 0);
      this.reveal({ lane: route[0].lane, start: route.reduce((first, batch) => Math.min(first, batch.start), end), end }, 80);
    }
    this.say(route ? `Following ${name}. ${outcome(this.plan, this.followed.jobs)}` : 'Following no job.');
    this.#changed();
  }

  /** Follows the next job of the selected batch. */
  followNext() {
    const { members } = this.selected;
    const next = members.findIndex(({ job }) => job.id === this.followed?.name) + 1;
    this.follow(members[next % members.length].job.id, false);
  }

  select(batch) {
    this.selected = batch;
    this.move = null;
    if (batch && (batch.end <= this.view.from || batch.start >= this.view.to)) this.reveal(batch);
    else if (batch) this.#scrollTo(batch.lane);
    this.say(batch ? batchSentence(this.plan, batch) : 'Nothing selected.');
    this.#changed();
    this.#tellSelection();
  }

  hover(batch, place) {
    const { tip, canvas } = this.#parts;
    if (batch) showTip(tip, this.view, place, batch.lane.name, [...batchFacts(this.plan, batch), memberList(batch)]);
    else showTip(tip, this.view, this.move && place, this.move && moveSentence(this.plan, this.move), []);
    canvas.style.cursor = batch ? 'pointer' : '';
    if (batch !== this.hovered) this.#redraw();
    this.hovered = batch;
  }

  /** Starts or continues a move; `change` gets the Move. */
  moveBatch(batch, change) {
    const move = this.move ??= new Move(batch, this.view), { lane, start } = move;
    change(move);
    this.#redraw();
    if (move.lane === lane && move.start === start) return;
    this.say(moveSentence(this.plan, move));
    this.#callbacks.onMoving?.(this.plan.exported(batch), { machine: move.lane.name, start: move.start });
  }

  endMove(dropped) {
    const { move } = this;
    if (!move) return;
    this.move = null;
    this.hover(null);
    this.#redraw();
    this.say(dropped && move.changes ? 'Dropped.' : 'Not moved.');
    if (dropped && move.changes) this.#callbacks.onMove(this.plan.exported(move.batch), { machine: move.lane.name, start: move.start });
  }

  reveal({ lane, start, end }, leastPixels) { this.view.reveal(start, end, leastPixels); this.#scrollTo(lane); }
  zoom(factor, x) { this.view.zoom(factor, x); this.#redraw(); }
  pan(pixels) { this.view.pan(pixels); this.#redraw(); }
  fit() { this.view.fit(); this.#redraw(); }
  focus() { this.#parts.scroller.focus(); }

  /** Has screen readers read a sentence. */
  say(sentence) { this.#parts.voice.textContent = sentence; }

  /** Draws at once; otherwise changes are drawn with the next frame. */
  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.view.top = this.#printing ? 0 : Math.max(0, this.#parts.scroller.scrollTop);
    const ratio = this.#printing ? Math.min(3, 16_000 / this.view.height) : devicePixelRatio;
    paint(this.#pen.begin(this.view.width, this.view.height, ratio), this.view, this);
  }

  /** Takes the chart out of the page. */
  destroy() {
    this.#ending.abort();
    this.#parts.root.remove();
  }

  #named(name) {
    const jobs = this.plan.named.get(name);
    return jobs ? { name, jobs } : null;
  }

  /** Only of changes, so that a host may answer with `update`. */
  #tellSelection() {
    const batch = this.selected && this.plan.exported(this.selected), before = this.#told;
    this.#told = JSON.stringify(batch);
    if (this.#told !== before) this.#callbacks.onSelect?.(batch);
  }

  #redraw() { this.#frame ||= requestAnimationFrame(() => this.draw()); }
  #changed() { showDetails(this.#parts.details, this); this.#redraw(); }
  #scrollTo(lane) { this.#parts.scroller.scrollTop = this.view.topFor(lane); this.#redraw(); }

  /** Paper cannot scroll, so it gets every lane, at the width of a landscape page. */
  #layOut() {
    const { view, plan } = this, { canvas, sheet, scroller } = this.#parts;
    if (this.#printing) view.layOut(plan, 1200, Math.max(480, View.AXIS + 10 * plan.lanes.length), 10);
    else view.layOut(plan, scroller.clientWidth || 1000, clamp(innerHeight - 200, 320, 900), 30);
    scroller.style.height = canvas.style.height = `${view.height}px`;
    sheet.style.height = `${view.fullHeight}px`;
    this.draw();
  }

  #followSurroundings() {
    const { signal } = this.#ending;
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.#layOut()));
    observer.observe(this.#parts.scroller);
    signal.addEventListener('abort', () => observer.disconnect());
    addEventListener('resize', () => this.#layOut(), { signal });
    for (const name of ['beforeprint', 'afterprint']) {
      addEventListener(name, () => { this.#printing = name === 'beforeprint'; this.#layOut(); }, { signal });
    }
  }
}

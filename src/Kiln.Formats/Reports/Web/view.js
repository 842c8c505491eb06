/** Which times and lanes are in sight, and where on the canvas they are. */
class View {
  static AXIS = 46;

  from = 0;
  span = 1;
  top = 0;
  /** Until the user zooms or pans, the view keeps to the whole plan as that changes. */
  fitted = true;

  /** Fits the lanes into the room, and lets them scroll once they would be thinner than `thinnest`. */
  layOut(plan, width, room, thinnest) {
    const lanes = Math.max(1, plan.lanes.length);
    const letters = plan.lanes.reduce((most, lane) => Math.max(most, lane.name.length, (lane.capacity?.length ?? 0) * 0.8), 8);
    this.plan = plan;
    this.width = width;
    this.left = Math.round(Math.min(24 + 7.5 * letters, 200, width * 0.28));
    this.laneHeight = clamp(Math.floor((room - View.AXIS) / lanes), thinnest, 88);
    this.fullHeight = View.AXIS + lanes * this.laneHeight;
    this.height = Math.min(this.fullHeight, room);
    if (this.fitted) this.fit();
  }

  get scale() { return Math.max(1, this.width - this.left) / this.span; }
  get to() { return this.from + this.span; }
  x(time) { return this.left + (time - this.from) * this.scale; }
  time(x) { return this.from + (x - this.left) / this.scale; }
  y(lane) { return View.AXIS + lane.row * this.laneHeight - this.top; }
  row(y) { return Math.floor((y + this.top - View.AXIS) / this.laneHeight); }
  lanes() { return this.plan.lanes.slice(this.row(View.AXIS), this.row(this.height) + 1); }

  /** A batch's rectangle. Far ends are cut off, since a canvas is slow and inexact with huge shapes. */
  box({ lane, start, end }) {
    const margin = Math.floor(this.laneHeight / 9);
    const [x, right] = [start, end].map(time => clamp(this.x(time), -2000, this.width + 2000));
    return { x, y: this.y(lane) + margin, width: right - x, height: this.laneHeight - 2 * margin };
  }

  fit() {
    const { from, to } = this.plan.model;
    [this.from, this.span, this.fitted] = [from - (to - from) * 0.012, (to - from) * 1.024, true];
  }

  show(from, span) {
    const { from: first, to: last } = this.plan.model;
    this.span = span;
    this.from = clamp(from, Math.min(0, first) - span / 2, last - span / 4);
    this.fitted = false;
  }

  pan(pixels) { this.show(this.from + pixels / this.scale, this.span); }

  /** Magnifies around a place, which keeps its time. */
  zoom(factor, x = (this.left + this.width) / 2) {
    const { to, tick } = this.plan.model;
    const span = clamp(this.span / factor, Math.min(to, Math.max(tick, to * 1e-9)), to * 1.5);
    this.show(this.time(x) - (this.time(x) - this.from) * span / this.span, span);
  }

  /** Brings a stretch into sight, changing the zoom only if it would not fit or be too small to read. */
  reveal(from, to, leastPixels = 0) {
    const length = to - from;
    const span = length > this.span || length * this.scale < leastPixels ? length * 1.25 : this.span;
    if (span !== this.span || from < this.from || to > this.to) this.show((from + to - span) / 2, span);
  }

  /** The scroll position nearest to this one that has a lane in sight. */
  topFor(lane) {
    return clamp(this.top, View.AXIS + (lane.row + 1) * this.laneHeight - this.height, lane.row * this.laneHeight);
  }
}

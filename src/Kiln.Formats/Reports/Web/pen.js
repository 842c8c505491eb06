const INK = '#1f2933', MUTED = '#52606d', RULE = '#dde2e8', LATE = '#c62828';

/** A canvas context with the chart's marks, which the legend draws too. */
class Pen {
  #hatches = new Map();

  constructor(canvas) {
    this.canvas = canvas;
    this.context = canvas.getContext('2d');
  }

  begin(width, height, ratio) {
    const pixels = [Math.round(width * ratio), Math.round(height * ratio)];
    if (this.canvas.width !== pixels[0] || this.canvas.height !== pixels[1]) [this.canvas.width, this.canvas.height] = pixels;
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.rectangle(0, 0, width, height, '#fff');
    return this;
  }

  rectangle(x, y, width, height, paint) {
    this.context.fillStyle = paint;
    this.context.fillRect(x, y, width, height);
  }

  outline({ x, y, width, height }, colour, weight, grow = 0) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: weight });
    this.context.strokeRect(x - grow, y - grow, width + 2 * grow, height + 2 * grow);
  }

  line(points, colour, weight, dashes = []) {
    const context = Object.assign(this.context, { strokeStyle: colour, lineWidth: weight });
    context.setLineDash(dashes);
    context.beginPath();
    points.forEach(point => context.lineTo(...point));
    context.stroke();
    context.setLineDash([]);
  }

  /** Writes a text, cut short to its room, or nothing if hardly a letter would be left. Returns the width used. */
  text(text, x, y, { colour = INK, size = 12, weight = 400, align = 'left', room = Infinity } = {}) {
    const context = Object.assign(this.context, { fillStyle: colour, textAlign: align });
    context.font = `${weight} ${size}px system-ui, "Segoe UI", Helvetica, Arial, sans-serif`;
    let { width } = context.measureText(text);
    if (width > room) {
      const letters = [...text];
      const kept = Math.floor(letters.length * (room - size) / width);
      if (kept < 3) return 0;
      [text, width] = [`${letters.slice(0, kept).join('')}…`, room];
    }
    context.fillText(text, x, y, width);
    return width;
  }

  /** A disc with a sign in it. */
  badge(x, y, sign, colour, radius) {
    const context = Object.assign(this.context, { fillStyle: colour, strokeStyle: '#fff', lineWidth: 2 });
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
    if (sign) this.text(sign, x, y + radius * 0.55, { colour: '#fff', size: radius * 1.5, weight: 700, align: 'center' });
  }

  /** A load: its family's colour and dashes along the top, filled from the bottom as far as it is full. */
  load({ x, y, width, height }, family, share) {
    const band = Math.min(5, height / 4), level = (height - band) * share;
    this.rectangle(x, y, width, height, family.pale);
    this.rectangle(x, y + height - level, width, level, family.tint);

    // Low lanes mean many batches in sight, and lines cost far more than rectangles.
    if (width < (height > 40 ? 7 : 14)) return this.rectangle(x, y, width, band, family.colour);
    this.line([[x, y + band / 2], [x + width, y + band / 2]], family.colour, band, family.dashes);
    this.outline({ x, y, width, height }, family.colour, 1, -0.5);
  }

  setup(x, y, width, height) { this.rectangle(x, y, width, height, width < 4 ? '#9aa5b1' : this.#hatch('#7b8794', '#fff', 4)); }
  closed(x, y, width, height) { this.rectangle(x, y, width, height, width < 4 ? '#dde2e8' : this.#hatch('#c3cad3', '#e4e8ed', 8)); }
  unstaffed(x, y, width, height) { this.rectangle(x, y, width, height, '#ebeef3'); }
  late(x, y) { this.badge(x, y, '!', LATE, 7); }

  pin(x, y) {
    this.line([[x, y], [x, y + 10]], INK, 1.5);
    this.badge(x, y, '', INK, 3.5);
  }

  #hatch(stripe, ground, size) {
    if (!this.#hatches.has(stripe)) {
      const tile = new Pen(element('canvas')).begin(size, size, 1);
      tile.rectangle(0, 0, size, size, ground);
      [-size, 0, size].forEach(shift => tile.line([[shift - 1, size + 1], [shift + size + 1, -1]], stripe, 1));
      this.#hatches.set(stripe, this.context.createPattern(tile.canvas, 'repeat'));
    }
    return this.#hatches.get(stripe);
  }
}

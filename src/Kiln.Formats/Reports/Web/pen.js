import { element, required } from './dom.js';

/** @import { FamilyLook } from './model.js' */
/** @import { Box } from './view.js' */

export const INK = '#1f2933';
export const MUTED = '#52606d';
export const RULE = '#dde2e8';
export const LATE = '#c62828';
const CAUTION = '#b45309';

/** A canvas context with the chart's marks, which the legend draws too. */
export class Pen {
  /** @type {Map<string, CanvasPattern>} */
  #hatches = new Map();

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.context = required(canvas.getContext('2d'));
  }

  /**
   * @param {number} width
   * @param {number} height
   * @param {number} ratio
   * @returns {this}
   */
  begin(width, height, ratio) {
    const pixelWidth = Math.round(width * ratio);
    const pixelHeight = Math.round(height * ratio);
    if (this.canvas.width !== pixelWidth || this.canvas.height !== pixelHeight) {
      this.canvas.width = pixelWidth;
      this.canvas.height = pixelHeight;
    }
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.rectangle(0, 0, width, height, '#fff');
    return this;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   * @param {string | CanvasPattern} paint
   */
  rectangle(x, y, width, height, paint) {
    this.context.fillStyle = paint;
    this.context.fillRect(x, y, width, height);
  }

  /**
   * @param {Box} box
   * @param {string} colour
   * @param {number} weight
   * @param {number} [grow]
   */
  outline({ x, y, width, height }, colour, weight, grow = 0) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: weight });
    this.context.strokeRect(x - grow, y - grow, width + 2 * grow, height + 2 * grow);
  }

  /**
   * @param {[x: number, y: number][]} points
   * @param {string} colour
   * @param {number} weight
   * @param {number[]} [dashes]
   */
  line(points, colour, weight, dashes = []) {
    const context = Object.assign(this.context, { strokeStyle: colour, lineWidth: weight });
    context.setLineDash(dashes);
    context.beginPath();
    points.forEach(point => context.lineTo(...point));
    context.stroke();
    context.setLineDash([]);
  }

  /**
   * Writes a text, cut short to its room, or nothing if hardly a letter would be left. Returns the width used.
   * An id keeps its end, which is what tells one order from the next.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {{ colour?: string, size?: number, weight?: number, align?: CanvasTextAlign, room?: number, isId?: boolean }} [style]
   * @returns {number}
   */
  text(text, x, y, { colour = INK, size = 12, weight = 400, align = 'left', room = Infinity, isId = false } = {}) {
    const context = Object.assign(this.context, { fillStyle: colour, textAlign: align });
    context.font = `${weight} ${size}px system-ui, "Segoe UI", Helvetica, Arial, sans-serif`;
    let { width } = context.measureText(text);
    if (width > room) {
      const letters = [...text];
      const kept = Math.floor((letters.length * (room - size)) / width);
      if (kept < (isId ? 2 : 3)) {
        return 0;
      }
      text = isId ? `…${letters.slice(-kept).join('')}` : `${letters.slice(0, kept).join('')}…`;
      width = room;
    }
    context.fillText(text, x, y, width);
    return width;
  }

  /**
   * A disc with a sign in it.
   * @param {number} x
   * @param {number} y
   * @param {string} sign
   * @param {string} colour
   * @param {number} radius
   */
  badge(x, y, sign, colour, radius) {
    const context = Object.assign(this.context, { fillStyle: colour, strokeStyle: '#fff', lineWidth: 2 });
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
    if (sign) {
      this.text(sign, x, y + radius * 0.55, { colour: '#fff', size: radius * 1.5, weight: 700, align: 'center' });
    }
  }

  /**
   * A load: its family's colour and dashes along the top, filled from the bottom as far as it is full.
   * @param {Box} box
   * @param {FamilyLook} family
   * @param {number} share
   */
  load({ x, y, width, height }, family, share) {
    const band = Math.min(5, height / 4);
    const level = (height - band) * share;
    this.rectangle(x, y, width, height, family.pale);
    this.rectangle(x, y + height - level, width, level, family.tint);

    // Low lanes mean many batches in sight, and lines cost far more than rectangles.
    if (width < (height > 40 ? 7 : 14)) {
      return this.rectangle(x, y, width, band, family.colour);
    }
    this.line(
      [
        [x, y + band / 2],
        [x + width, y + band / 2],
      ],
      family.colour,
      band,
      family.dashes,
    );
    this.outline({ x, y, width, height }, family.colour, 1, -0.5);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   */
  setup(x, y, width, height) {
    this.rectangle(x, y, width, height, width < 4 ? '#9aa5b1' : this.#hatch('#7b8794', '#fff', 4));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   */
  closed(x, y, width, height) {
    this.rectangle(x, y, width, height, width < 4 ? '#dde2e8' : this.#hatch('#c3cad3', '#e4e8ed', 8));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   */
  unstaffed(x, y, width, height) {
    this.rectangle(x, y, width, height, '#ebeef3');
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  late(x, y) {
    this.badge(x, y, '!', LATE, 7);
  }

  /**
   * Work that stands still: a thin link between the parts of a load.
   * @param {Box} box
   * @param {FamilyLook} family
   */
  pause({ x, y, width, height }, family) {
    this.rectangle(x, y + height / 2 - 1.5, width, 3, family.colour);
  }

  /**
   * A finished load that is still in its machine: an empty box with a dashed edge.
   * @param {Box} box
   * @param {FamilyLook} family
   */
  hold(box, family) {
    this.rectangle(box.x, box.y, box.width, box.height, '#ffffffb3');
    if (box.width >= 4) {
      this.context.setLineDash([3, 2]);
      this.outline(box, family.colour, 1, -0.5);
      this.context.setLineDash([]);
    }
  }

  /**
   * A triangle that points down, for a load under its minimum.
   * @param {number} x
   * @param {number} y
   */
  underload(x, y) {
    const context = Object.assign(this.context, { fillStyle: CAUTION, strokeStyle: '#fff', lineWidth: 2 });
    context.beginPath();
    context.moveTo(x - 6, y - 5);
    context.lineTo(x + 6, y - 5);
    context.lineTo(x, y + 5);
    context.closePath();
    context.stroke();
    context.fill();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pin(x, y) {
    this.line(
      [
        [x, y],
        [x, y + 10],
      ],
      INK,
      1.5,
    );
    this.badge(x, y, '', INK, 3.5);
  }

  /**
   * @param {string} stripe
   * @param {string} ground
   * @param {number} size
   * @returns {CanvasPattern}
   */
  #hatch(stripe, ground, size) {
    if (!this.#hatches.has(stripe)) {
      const tile = new Pen(element('canvas')).begin(size, size, 1);
      tile.rectangle(0, 0, size, size, ground);
      [-size, 0, size].forEach(shift =>
        tile.line(
          [
            [shift - 1, size + 1],
            [shift + size + 1, -1],
          ],
          stripe,
          1,
        ),
      );
      this.#hatches.set(stripe, required(this.context.createPattern(tile.canvas, 'repeat')));
    }
    return required(this.#hatches.get(stripe));
  }
}

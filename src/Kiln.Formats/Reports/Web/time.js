import { tidy } from './dom.js';

/** @import { Clock } from './model.js' */

/** @typedef {{ time: number, text: string }} Mark A labelled time on the axis. */

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** 1 January 1970 was a Thursday. */
const FIRST_MONDAY = 4 * DAY;
const WEEKDAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/**
 * The least of 1, 2, 5, 10, 20... (or their tenths) that is not below a value.
 * @param {number} least
 * @returns {number}
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find(factor => power * factor >= least) ?? 10);
}

/**
 * Such as "2 h 5 min"; empty below half a second.
 * @param {number} exact
 * @returns {string}
 */
export function spellSeconds(exact) {
  const seconds = Math.round(exact);
  const parts = [
    [Math.floor(seconds / 3600), 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ];
  return parts
    .filter(([count]) => count)
    .map(part => part.join(' '))
    .join(' ');
}

/** Spells the times of a problem in plain numbers. */
export class NumberTimes {
  /**
   * @param {number} time
   * @returns {string}
   */
  moment(time) {
    return String(tidy(time));
  }

  /**
   * @param {number} time
   * @returns {string}
   */
  due(time) {
    return this.moment(time);
  }

  /**
   * @param {number} time
   * @returns {string}
   */
  length(time) {
    return String(tidy(time));
  }

  /**
   * @param {number} from
   * @param {number} to
   * @returns {string}
   */
  range(from, to) {
    return `${this.moment(from)} to ${this.moment(to)}`;
  }

  /**
   * Plain numbers have no days to mark.
   * @returns {Mark[]}
   */
  days() {
    return [];
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {number} least
   * @returns {Mark[]}
   */
  ticks(from, to, least) {
    const step = roundStep(least * Math.max(1, String(Math.round(to)).length / 6));
    const first = Math.ceil(from / step);
    return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => tidy((first + index) * step)).map(time => ({
      time,
      text: String(time),
    }));
  }
}

/** Spells times on the plant's clock. The model brings the zone's offsets, so the reader's own zone and rules play no part. */
export class PlantTimes {
  /** @param {Clock} clock */
  constructor(clock) {
    this.clock = clock;
  }

  /**
   * @param {number} time
   * @returns {string}
   */
  moment(time) {
    return `${this.#day(time)} ${this.#hour(time)}`;
  }

  /**
   * @param {number} from
   * @param {number} to
   * @returns {string}
   */
  range(from, to) {
    return `${this.moment(from)} to ${this.#day(from) === this.#day(to) ? this.#hour(to) : this.moment(to)}`;
  }

  /**
   * Midnight counts as the end of the day before.
   * @param {number} time
   * @returns {string}
   */
  due(time) {
    return this.#hour(time) === '00:00' ? `${this.#day(time - MINUTE / this.clock.unit)} 24:00` : this.moment(time);
  }

  /**
   * @param {number} time
   * @returns {string}
   */
  length(time) {
    return spellSeconds((time * this.clock.unit) / 1000) || '0 min';
  }

  /**
   * Hours of the day, at least `least` apart; none once they would be a day apart.
   * @param {number} from
   * @param {number} to
   * @param {number} least
   * @returns {Mark[]}
   */
  ticks(from, to, least) {
    const step = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720].find(minutes => minutes * MINUTE >= least * this.clock.unit);
    return step ? this.#every(step * MINUTE, from, to).map(time => ({ time, text: this.#hour(time) })) : [];
  }

  /**
   * Midnights, from one before the view, so that the day in progress has a name too.
   * @param {number} from
   * @param {number} to
   * @param {number} least
   * @returns {Mark[]}
   */
  days(from, to, least) {
    const days = (least * this.clock.unit) / DAY;
    const step = DAY * ([1, 2].find(count => count >= days) ?? 7 * Math.ceil(days / 7));
    return this.#every(step, from - (step + HOUR) / this.clock.unit, to).map(time => ({ time, text: this.#day(time) }));
  }

  /**
   * The times at which the wall clock shows a multiple of the step, counted from a Monday.
   * @param {number} step
   * @param {number} from
   * @param {number} to
   * @returns {number[]}
   */
  #every(step, from, to) {
    const { origin, unit, offsets } = this.clock;
    /** @type {number[]} */
    const times = [];
    offsets.forEach((offset, index) => {
      const first = index ? Math.max(from, offset.from) : from;
      const last = Math.min(to, offsets[index + 1]?.from ?? to);
      const shift = origin + offset.minutes * MINUTE - FIRST_MONDAY;
      for (let wall = Math.ceil((shift + first * unit) / step) * step; wall < shift + last * unit; wall += step) {
        times.push((wall - shift) / unit);
      }
    });
    return times;
  }

  /**
   * @param {number} time
   * @returns {Date}
   */
  #wall(time) {
    const { origin, unit, offsets } = this.clock;
    const offset = offsets.findLast(entry => entry.from <= time) ?? offsets[0];
    return new Date(Math.round(origin + time * unit) + offset.minutes * MINUTE);
  }

  /**
   * @param {number} time
   * @returns {string}
   */
  #day(time) {
    const wall = this.#wall(time);
    return `${WEEKDAYS[wall.getUTCDay()]} ${wall.getUTCDate()} ${MONTHS[wall.getUTCMonth()]}`;
  }

  /**
   * @param {number} time
   * @returns {string}
   */
  #hour(time) {
    return this.#wall(time).toISOString().slice(-'hh:mm:ss.sssZ'.length, -':ss.sssZ'.length);
  }
}

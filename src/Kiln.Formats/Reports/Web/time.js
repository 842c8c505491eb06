const MINUTE = 60_000, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
const WEEKDAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** The least of 1, 2, 5, 10, 20... (or their tenths) that is not below a value. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find(factor => power * factor >= least);
}

/** Such as "2 h 5 min"; empty below half a second. */
function spellSeconds(exact) {
  const seconds = Math.round(exact);
  const parts = [[Math.floor(seconds / 3600), 'h'], [Math.floor(seconds / 60) % 60, 'min'], [seconds % 60, 's']];
  return parts.filter(([count]) => count).map(part => part.join(' ')).join(' ');
}

/** Spells the times of a problem in plain numbers. */
class NumberTimes {
  moment(time) { return String(tidy(time)); }
  due(time) { return this.moment(time); }
  length(time) { return String(tidy(time)); }
  range(from, to) { return `${this.moment(from)} to ${this.moment(to)}`; }
  days() { return []; }

  ticks(from, to, least) {
    const step = roundStep(least * Math.max(1, String(Math.round(to)).length / 6));
    const first = Math.ceil(from / step);
    return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => tidy((first + index) * step))
      .map(time => ({ time, text: String(time) }));
  }
}

/** Spells times on the plant's clock. The model brings the zone's offsets, so the reader's own zone and rules play no part. */
class PlantTimes {
  constructor(clock) { this.clock = clock; }

  moment(time) { return `${this.#day(time)} ${this.#hour(time)}`; }
  range(from, to) { return `${this.moment(from)} to ${this.#day(from) === this.#day(to) ? this.#hour(to) : this.moment(to)}`; }

  /** Midnight counts as the end of the day before. */
  due(time) { return this.#hour(time) === '00:00' ? `${this.#day(time - MINUTE / this.clock.unit)} 24:00` : this.moment(time); }

  length(time) { return spellSeconds(time * this.clock.unit / 1000) || '0 min'; }

  /** Hours of the day, at least `least` apart; none once they would be a day apart. */
  ticks(from, to, least) {
    const step = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720].find(minutes => minutes * MINUTE >= least * this.clock.unit);
    return step ? this.#every(step * MINUTE, from, to).map(time => ({ time, text: this.#hour(time) })) : [];
  }

  /** Midnights, from one before the view, so that the day in progress has a name too. */
  days(from, to, least) {
    const days = least * this.clock.unit / DAY;
    const step = DAY * ([1, 2].find(count => count >= days) ?? 7 * Math.ceil(days / 7));
    return this.#every(step, from - (step + HOUR) / this.clock.unit, to).map(time => ({ time, text: this.#day(time) }));
  }

  /** The times at which the wall clock shows a multiple of the step, counted from a Monday. */
  #every(step, from, to) {
    const { origin, unit, offsets } = this.clock;
    const times = [];
    offsets.forEach((offset, index) => {
      const [first, last] = [index ? Math.max(from, offset.from) : from, Math.min(to, offsets[index + 1]?.from ?? to)];
      const shift = origin + offset.minutes * MINUTE - 4 * DAY;
      for (let wall = Math.ceil((shift + first * unit) / step) * step; wall < shift + last * unit; wall += step) {
        times.push((wall - shift) / unit);
      }
    });
    return times;
  }

  #wall(time) {
    const { origin, unit, offsets } = this.clock;
    const offset = offsets.findLast(entry => entry.from <= time) ?? offsets[0];
    return new Date(Math.round(origin + time * unit) + offset.minutes * MINUTE);
  }

  #day(time) {
    const wall = this.#wall(time);
    return `${WEEKDAYS[wall.getUTCDay()]} ${wall.getUTCDate()} ${MONTHS[wall.getUTCMonth()]}`;
  }

  #hour(time) { return this.#wall(time).toISOString().slice(-13, -8); }
}

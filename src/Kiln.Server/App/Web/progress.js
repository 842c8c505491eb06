// How the search is doing: its state, the time used, the plan's cost and the bound, and the button that stops it.
import { request } from './api.js';
import { button, element, fill, required } from './dom.js';
import { isGoing } from './follow.js';
import { shape } from './svg.js';
import { attempt } from './troubles.js';
import { keepUp } from './ui.js';

/** @import { RunPage } from './answers.js' */
/** @import { Child } from './dom.js' */

/** @typedef {{ at: number, cost: number, bound: number | null }} Sample The cost and the bound, some seconds into the search. */

const WIDTH = 260;
const HEIGHT = 48;

/**
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {{ node: Child, update: (view: RunPage, badge: HTMLElement) => void }}
 */
export function progressCard(id, signal) {
  const state = element('div', { class: 'state', role: 'status' });
  const numbers = element('dl');
  const trace = element('div', { class: 'trace' });
  const outlet = element('div');
  const clock = element('small');
  const meter = element('progress', { 'aria-label': 'Time used', value: 0 });
  const stop = button(
    'Stop',
    attempt(outlet, () => request('POST', `api/runs/${id}/cancel`)),
    { title: 'Stop, and keep the best so far' },
  );
  /** @type {Sample[]} */
  const history = [];
  /** @type {RunPage | undefined} */
  let view;
  let seenAt = 0;

  function tick() {
    if (!view) {
      return;
    }
    const { run } = view;
    const going = isGoing(run);
    const used = view.elapsed + (run.state === 'running' ? (performance.now() - seenAt) / 1000 : 0);
    Object.assign(meter, { max: run.timeLimit, value: used, hidden: !going });
    if (going) {
      clock.textContent = `${Math.floor(Math.min(used, run.timeLimit))} s of at most ${run.timeLimit} s`;
    } else {
      clock.textContent = view.elapsed >= 0.05 ? `after ${view.elapsed.toFixed(1)} s` : '';
    }
    const isTelling = history.length > 1 || (going && history.length > 0 && history[0].cost !== history[0].bound);
    fill(trace, isTelling && traceOf(history, used));
  }

  const timer = setInterval(() => view && isGoing(view.run) && tick(), 250);
  signal.addEventListener('abort', () => clearInterval(timer));

  /**
   * @param {RunPage} next
   * @param {HTMLElement} badge
   */
  function update(next, badge) {
    view = next;
    seenAt = performance.now();
    const { run, score } = view;
    const last = history.at(-1);

    /**
     * @param {string} name
     * @param {string} value
     * @param {string} kind
     */
    const figure = (name, value, kind) => element('div', { class: kind }, element('dt', {}, name), element('dd', {}, value));

    if (score && (last?.cost !== score.cost || last.bound !== score.bound)) {
      history.push({ at: view.elapsed, cost: score.cost, bound: score.bound });
    }

    keepUp(state, badge.textContent, () => badge);
    fill(
      numbers,
      score && [
        figure(`${score.name}, this plan`, score.costText, 'cost'),
        score.boundText && figure('No plan can beat', score.boundText, 'bound'),
      ],
    );
    if (!isGoing(run) && document.activeElement === stop) {
      document.querySelector('h1')?.focus();
    }
    stop.hidden = !isGoing(run);
    row.hidden = !isGoing(run) && !score;
    tick();
  }

  const row = element(
    'section',
    { class: 'card progress', 'aria-label': 'Progress' },
    element('div', { class: 'clock' }, state, meter, clock),
    numbers,
    trace,
    stop,
  );
  return { node: [row, outlet], update };
}

/**
 * The cost falling and the bound rising, for as long as this page has watched.
 * @param {Sample[]} history
 * @param {number} now
 * @returns {SVGElement}
 */
function traceOf(history, now) {
  const values = history.flatMap(({ cost, bound }) => [cost, bound ?? cost]);
  const low = Math.min(...values);
  const high = Math.max(...values);
  const from = history[0].at;

  /** @param {number} time */
  const x = time => 2 + (WIDTH - 4) * Math.min(1, (time - from) / Math.max(now - from, 0.01));

  /** @param {number} value */
  const y = value => (high === low ? HEIGHT / 2 : 3 + ((HEIGHT - 6) * (high - value)) / (high - low));

  /** @param {'cost' | 'bound'} key */
  const line = key => {
    const steps = history
      .filter(point => point[key] != null)
      .map((point, index) => `${index ? 'H' : 'M'}${x(point.at)}${index ? 'V' : ' '}${y(required(point[key]))}`);
    return steps.length > 0 && shape('path', { class: key, d: `${steps.join('')}H${WIDTH - 2}` });
  };

  return shape(
    'svg',
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, width: WIDTH, height: HEIGHT, 'aria-hidden': true },
    line('bound'),
    line('cost'),
  );
}

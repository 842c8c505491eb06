// How the search is doing: its state, the time used, the plan's cost and the bound, and the button that stops it.
import { request } from './api.js';
import { isGoing } from './follow.js';
import { shape } from './svg.js';
import { attempt } from './troubles.js';
import { button, element, fill, keepUp } from './ui.js';

const WIDTH = 260, HEIGHT = 48;

export function progressCard(id, signal) {
  const [state, numbers] = [element('div', { class: 'state', role: 'status' }), element('dl')];
  const [trace, outlet, clock] = [element('div', { class: 'trace' }), element('div'), element('small')];
  const meter = element('progress', { 'aria-label': 'Time used', value: 0 });
  const stop = button('Stop', attempt(outlet, () => request('POST', `api/runs/${id}/cancel`)), { title: 'Stop, and keep the best so far' });
  const history = [];
  let view, seenAt;

  function tick() {
    const { run } = view, going = isGoing(run);
    const used = view.elapsed + (run.state === 'running' ? (performance.now() - seenAt) / 1000 : 0);
    Object.assign(meter, { max: run.timeLimit, value: used, hidden: !going });
    clock.textContent = going ? `${Math.floor(Math.min(used, run.timeLimit))} s of at most ${run.timeLimit} s`
      : view.elapsed >= 0.05 ? `after ${view.elapsed.toFixed(1)} s` : '';
    const isTelling = history.length > 1 || (going && history.length > 0 && history[0].cost !== history[0].bound);
    fill(trace, isTelling && traceOf(history, used));
  }

  const timer = setInterval(() => view && isGoing(view.run) && tick(), 250);
  signal.addEventListener('abort', () => clearInterval(timer));

  function update(next, badge) {
    [view, seenAt] = [next, performance.now()];
    const { run, score } = view, last = history.at(-1);
    const figure = (name, value, kind) => element('div', { class: kind }, element('dt', {}, name), element('dd', {}, value));
    if (score && (last?.cost !== score.cost || last.bound !== score.bound)) {
      history.push({ at: view.elapsed, cost: score.cost, bound: score.bound });
    }

    keepUp(state, badge.textContent, () => badge);
    fill(numbers, score && [
      figure(`${score.name}, this plan`, score.costText, 'cost'), score.boundText && figure('No plan can beat', score.boundText, 'bound')]);
    if (!isGoing(run) && document.activeElement === stop) document.querySelector('h1').focus();
    stop.hidden = !isGoing(run);
    row.hidden = !isGoing(run) && !score;
    tick();
  }

  const row = element('section', { class: 'card progress', 'aria-label': 'Progress' },
    element('div', { class: 'clock' }, state, meter, clock), numbers, trace, stop);
  return { node: [row, outlet], update };
}

/** The cost falling and the bound rising, for as long as this page has watched. */
function traceOf(history, now) {
  const values = history.flatMap(({ cost, bound }) => [cost, bound ?? cost]);
  const [low, high, from] = [Math.min(...values), Math.max(...values), history[0].at];
  const x = time => 2 + (WIDTH - 4) * Math.min(1, (time - from) / Math.max(now - from, 0.01));
  const y = value => (high === low ? HEIGHT / 2 : 3 + (HEIGHT - 6) * (high - value) / (high - low));
  const line = key => {
    const steps = history.filter(point => point[key] != null)
      .map((point, index) => `${index ? 'H' : 'M'}${x(point.at)}${index ? 'V' : ' '}${y(point[key])}`);
    return steps.length > 0 && shape('path', { class: key, d: `${steps.join('')}H${WIDTH - 2}` });
  };
  return shape('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, width: WIDTH, height: HEIGHT, 'aria-hidden': true },
    line('bound'), line('cost'));
}

// The trade-off between two goals: the form that asks for it, and the screen with its curve.
import { get, getChoices, post } from './api.js';
import { curve } from './curve.js';
import { follow, isGoing } from './follow.js';
import { timeTiles } from './goal.js';
import { progressCard } from './progress.js';
import { inRunWords } from './settings.js';
import { stateBadge } from './state.js';
import { attempt } from './troubles.js';
import {
  button, capital, element, field, go, heading, hint, keepUp, link, notice, select, sentenceCard, spinner, table, warningCard,
} from './ui.js';

export async function tradeOffForm({ id, signal }) {
  const [choices, view] = await Promise.all([getChoices(), get(`private/runs/${id}`, signal)]);
  const outlet = element('div'), options = view.terms.map(({ term, name }) => [term, name]);

  // Where nothing is late, lateness seldom has anything to trade.
  const usual = view.report?.orders.some(order => order.lateness > 0) ? 'totalTardiness' : 'totalCompletion';
  const submit = attempt(outlet, async event => {
    const { first, second, timeLimit } = Object.fromEntries(new FormData(event.target));
    go(`/runs/${(await post(`private/runs/${id}/tradeoffs`, { first, second, timeLimit: Number(timeLimit) })).id}`);
  });
  return [
    heading(link(view.run.name, `#/runs/${id}`), 'What does one goal cost in another?',
      'Fuller ovens mean longer waits. Kiln looks for the plans where one figure can only get better if the other gets worse.'),
    element('form', { class: 'card plan', onsubmit: submit },
      element('div', { class: 'fields wide' },
        field('Weigh', select({ name: 'first' }, options, 'batchCount')), field('Against', select({ name: 'second' }, options, usual))),
      element('div', { class: 'last-row' }, timeTiles(choices), element('button', { class: 'primary large' }, 'Draw the curve')),
      outlet),
  ];
}

export function tradeOffScreen(context, first) {
  const { id, signal } = context, { parent } = first;
  const { name } = first.run, title = parent && name.startsWith(`${parent.name}: `) ? capital(name.slice(parent.name.length + 2)) : name;
  const [body, outlet, progress] = [element('div'), element('div'), progressCard(id, signal)];
  const open = index => attempt(outlet, async () => go(`/runs/${(await post(`private/runs/${id}/points/${index + 1}`, {})).id}`));

  function plans({ axes, points, statement }) {
    const opener = point =>
      button('Open', open(points.indexOf(point)), { class: 'link', 'aria-label': `Open plan ${points.indexOf(point) + 1}` });
    return element('div', { class: 'columns' },
      element('section', { class: 'card' }, curve(axes, points, open), hint(points.length === 1
        ? 'One plan is the best found on both counts, so there is nothing to trade.'
        : 'Lower and further left is better. Choose a point to open its plan.')),
      element('section', { class: 'card' }, element('h2', {}, 'The plans'),
        table(['Plan', ...axes.map(axis => axis.name), ''], points, point => [points.indexOf(point) + 1, ...point.texts, opener(point)]),
        hint(statement)));
  }

  function draw(view) {
    const { run, front } = view;
    progress.update(view, stateBadge(run));
    keepUp(body, [run.state, front], () => [
      run.error && notice('bad', run.error),
      front?.points.length > 0 ? plans(front)
        : isGoing(run) ? element('div', { class: 'card waiting' }, spinner(),
          hint('The curve appears when the search ends, or when you stop it.'))
          : !run.error && sentenceCard('There is no curve', [front?.statement ?? 'The search was stopped before it found a plan.']),
    ]);
    return run;
  }

  if (isGoing(draw(first))) follow(id, context, async () => draw(await get(`private/runs/${id}`, signal)));
  return [heading(parent && link(parent.name, `#/runs/${parent.id}`), title), outlet,
    warningCard(first.warnings.map(inRunWords)), progress.node, body];
}

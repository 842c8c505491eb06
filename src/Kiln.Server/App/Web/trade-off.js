// The trade-off between two goals: the form that asks for it, and the screen with its curve.
import { getChoices, getRunPage, startRun } from './api.js';
import { curve } from './curve.js';
import { button, element } from './dom.js';
import { follow, isGoing } from './follow.js';
import { timeTiles } from './goal.js';
import { isLate, sentenceCard, table, warningCard } from './page.js';
import { progressCard } from './progress.js';
import { inRunWords } from './settings.js';
import { stateBadge } from './state.js';
import { attempt } from './troubles.js';
import { capital, field, formValues, go, heading, hint, keepUp, link, notice, select, spinner } from './ui.js';

/** @import { Front, FrontPoint, Run, RunPage } from './answers.js' */
/** @import { Child } from './dom.js' */
/** @import { Context } from './main.js' */

/**
 * @param {Context} context
 * @returns {Promise<Child>}
 */
export async function tradeOffForm({ id, signal }) {
  const [choices, view] = await Promise.all([getChoices(), getRunPage(id, signal)]);
  const outlet = element('div');
  const options = view.terms.map(({ term, name }) => [term, name]);

  // Where nothing is late, lateness seldom has anything to trade.
  const usual = view.report?.orders.some(isLate) ? 'totalTardiness' : 'totalCompletion';
  const submit = attempt(outlet, async event => {
    const { first, second, timeLimit } = formValues(event?.target);
    const run = await startRun(`private/runs/${id}/tradeoffs`, { first, second, timeLimit: Number(timeLimit) });
    go(`/runs/${run.id}`);
  });
  return [
    heading(
      link(view.run.name, `#/runs/${id}`),
      'What does one goal cost in another?',
      'Fuller ovens mean longer waits. Kiln looks for the plans where one figure can only get better if the other gets worse.',
    ),
    element(
      'form',
      { class: 'card plan', onsubmit: submit },
      element(
        'div',
        { class: 'fields wide' },
        field('Weigh', select({ name: 'first' }, options, 'batchCount')),
        field('Against', select({ name: 'second' }, options, usual)),
      ),
      element('div', { class: 'last-row' }, timeTiles(choices), element('button', { class: 'primary large' }, 'Draw the curve')),
      outlet,
    ),
  ];
}

/**
 * @param {Context} context
 * @param {RunPage} first
 * @returns {Child}
 */
export function tradeOffScreen(context, first) {
  const { id, signal } = context;
  const { parent } = first;
  const { name } = first.run;
  const title = parent && name.startsWith(`${parent.name}: `) ? capital(name.slice(parent.name.length + 2)) : name;
  const body = element('div');
  const outlet = element('div');
  const progress = progressCard(id, signal);

  /** @param {number} index */
  const open = index =>
    attempt(outlet, async () => {
      const run = await startRun(`private/runs/${id}/points/${index + 1}`, {});
      go(`/runs/${run.id}`);
    });

  /**
   * @param {Front} front
   * @returns {Child}
   */
  function plans({ axes, points, statement }) {
    /** @param {FrontPoint} point */
    const opener = point =>
      button('Open', open(points.indexOf(point)), { class: 'link', 'aria-label': `Open plan ${points.indexOf(point) + 1}` });

    return element(
      'div',
      { class: 'columns' },
      element(
        'section',
        { class: 'card' },
        curve(axes, points, open),
        hint(
          points.length === 1
            ? 'One plan is the best found on both counts, so there is nothing to trade.'
            : 'Lower and further left is better. Choose a point to open its plan.',
        ),
      ),
      element(
        'section',
        { class: 'card' },
        element('h2', {}, 'The plans'),
        table(['Plan', ...axes.map(axis => axis.name), ''], points, point => [points.indexOf(point) + 1, ...point.texts, opener(point)]),
        hint(statement),
      ),
    );
  }

  /**
   * @param {RunPage} view
   * @returns {Child}
   */
  function outcome({ run, front }) {
    if (front?.points.length) {
      return plans(front);
    }
    if (isGoing(run)) {
      return element('div', { class: 'card waiting' }, spinner(), hint('The curve appears when the search ends, or when you stop it.'));
    }
    return !run.error && sentenceCard('There is no curve', [front?.statement ?? 'The search was stopped before it found a plan.']);
  }

  /**
   * @param {RunPage} view
   * @returns {Run}
   */
  function draw(view) {
    const { run, front } = view;
    progress.update(view, stateBadge(run));
    keepUp(body, [run.state, front], () => [run.error && notice('bad', run.error), outcome(view)]);
    return run;
  }

  if (isGoing(draw(first))) {
    follow(id, context, async () => draw(await getRunPage(id, signal)));
  }
  return [
    heading(parent && link(parent.name, `#/runs/${parent.id}`), title),
    outlet,
    warningCard(first.warnings.map(inRunWords)),
    progress.node,
    body,
  ];
}

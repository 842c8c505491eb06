// The list of runs, newest first, to open, compare or delete.
import { getRuns, request } from './api.js';
import { button, element } from './dom.js';
import { isGoing, poll } from './follow.js';
import { card, table } from './page.js';
import { stateBadge } from './state.js';
import { attempt } from './troubles.js';
import { go, hint, keepUp, link } from './ui.js';

/** @import { Run } from './answers.js' */
/** @import { Context } from './main.js' */

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/**
 * @param {Run[]} runs
 * @param {Context} context
 * @returns {HTMLElement}
 */
export function pastRuns(runs, context) {
  const list = element('div');
  const outlet = element('div');
  /** @type {Set<string>} */
  const chosen = new Set();
  /** @type {string | null} */
  let idToDelete = null;

  const compare = button('Compare', () => {
    const oldestFirst = runs.filter(run => chosen.has(run.id)).reverse();
    go(`/compare/${oldestFirst.map(run => run.id).join(',')}`);
  });

  /** @param {Run} run */
  const tick = run =>
    element('input', {
      type: 'checkbox',
      name: run.id,
      'aria-label': `Compare ${run.name}`,
      ...(chosen.has(run.id) && { checked: '' }),
      onchange: event => {
        if (event.target.checked) {
          chosen.add(run.id);
        } else {
          chosen.delete(run.id);
        }
        draw();
      },
    });

  // "Keep" shares its name with "Delete", so that the focus passes between them and a second Enter destroys nothing.
  /**
   * @param {Run} run
   * @param {string} text
   * @param {string | null} next
   */
  const ask = (run, text, next) =>
    button(
      text,
      () => {
        idToDelete = next;
        draw();
      },
      { class: 'link', name: `ask-${run.id}`, 'aria-label': `${text} ${run.name}` },
    );

  /** @param {Run} run */
  const remove = run =>
    attempt(outlet, async () => {
      await request('DELETE', `api/runs/${run.id}`);
      chosen.delete(run.id);
      await refresh();
    });

  /** @param {Run} run */
  const removal = run =>
    element(
      'span',
      { class: 'removal' },
      idToDelete === run.id
        ? [button('Delete for good', remove(run), { class: 'link danger' }), ask(run, 'Keep', null)]
        : ask(run, 'Delete', run.id),
    );

  function draw() {
    compare.disabled = chosen.size < 2;
    keepUp(list, [runs.map(run => [run.id, stateBadge(run).textContent]), idToDelete], () =>
      runs.length === 0
        ? hint('Nothing yet. Every plan that you make is kept here until you delete it.')
        : [
            table(['Plan', 'State', 'Made', ''], runs, run => [
              element('span', { class: 'named' }, run.kind === 'tradeoff' ? element('i') : tick(run), link(run.name, `#/runs/${run.id}`)),
              stateBadge(run),
              WHEN.format(new Date(run.created)),
              removal(run),
            ]),
            runs.length > 1 && element('div', { class: 'actions' }, compare, hint('Tick two or more plans to see them side by side.')),
          ],
    );
  }

  async function refresh() {
    runs = await getRuns(context.signal);
    draw();
    return runs.some(isGoing);
  }

  draw();
  if (runs.some(isGoing)) {
    poll(context, refresh);
  }
  return card('Past plans', outlet, list);
}

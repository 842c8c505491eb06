// The list of runs, newest first, to open, compare or delete.
import { get, request } from './api.js';
import { isGoing, poll } from './follow.js';
import { stateBadge } from './state.js';
import { attempt } from './troubles.js';
import { button, card, element, go, hint, keepUp, link, table } from './ui.js';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function pastRuns(runs, context) {
  const [list, outlet] = [element('div'), element('div')];
  const chosen = new Set();
  let doomed = null;

  const compare = button('Compare', () => go(`/compare/${runs.map(run => run.id).filter(id => chosen.has(id)).reverse()}`));
  const tick = run => element('input', {
    type: 'checkbox', name: run.id, 'aria-label': `Compare ${run.name}`, ...(chosen.has(run.id) && { checked: '' }),
    onchange: event => { chosen[event.target.checked ? 'add' : 'delete'](run.id); draw(); },
  });

  // "Keep" shares its name with "Delete", so that the focus passes between them and a second Enter destroys nothing.
  const ask = (run, text, next) =>
    button(text, () => { doomed = next; draw(); }, { class: 'link', name: `ask-${run.id}`, 'aria-label': `${text} ${run.name}` });
  const remove = run => attempt(outlet, async () => {
    await request('DELETE', `api/runs/${run.id}`);
    chosen.delete(run.id);
    await refresh();
  });
  const removal = run => element('span', { class: 'removal' }, doomed === run.id
    ? [button('Delete for good', remove(run), { class: 'link danger' }), ask(run, 'Keep', null)] : ask(run, 'Delete', run.id));

  function draw() {
    compare.disabled = chosen.size < 2;
    keepUp(list, [runs.map(run => [run.id, stateBadge(run).textContent]), doomed], () => (runs.length === 0
      ? hint('Nothing yet. Every plan that you make is kept here until you delete it.')
      : [
        table(['Plan', 'State', 'Made', ''], runs, run => [
          element('span', { class: 'named' }, run.kind === 'tradeoff' ? element('i') : tick(run), link(run.name, `#/runs/${run.id}`)),
          stateBadge(run), WHEN.format(new Date(run.created)), removal(run)]),
        runs.length > 1 && element('div', { class: 'actions' }, compare, hint('Tick two or more plans to see them side by side.')),
      ]));
  }

  async function refresh() {
    runs = await get('api/runs', context.signal);
    draw();
    return runs.some(isGoing);
  }

  draw();
  if (runs.some(isGoing)) poll(context, refresh);
  return card('Past plans', outlet, list);
}

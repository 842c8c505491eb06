// Runs side by side; the first is the one that the others are held against.
import { get } from './api.js';
import { isGoing, poll } from './follow.js';
import { inRunWords } from './settings.js';
import { stateBadge } from './state.js';
import { capital, card, count, element, heading, hint, keepUp, link, prose, spellSeconds, table } from './ui.js';

export async function compareScreen(context) {
  const load = id => get(`private/runs/${id}`, context.signal);
  let views = await Promise.all(context.id.split(',').map(load));
  const page = element('div', { class: 'compare' });
  const draw = () => {
    keepUp(page, views.map(({ run, measures }) => [run, measures]), () => [figures(views), orders(views)]);
    return views.some(({ run }) => isGoing(run));
  };

  if (draw()) {
    poll(context, async () => {
      views = await Promise.all(views.map(view => (isGoing(view.run) ? load(view.run.id) : view)));
      return draw();
    });
  }

  return [heading('', 'Side by side', `Differences are from “${views[0].run.name}”. Choose a name to open that plan.`), page];
}

const sideBySide = (corner, names, rows) => table([corner, ...names], rows, row => row);

function figures(views) {
  const measure = (view, name) => view.measures.find(candidate => candidate.name === name);
  const names = [...new Set(views.flatMap(view => view.measures.filter(({ value }) => value !== 0).map(({ name }) => name)))];
  const known = ({ run, report }) => run.error
    ?? (!report || (isGoing(run) && !report.figures.length) ? ''
      : [report.verdict, ...report.reasons.slice(0, 3).map(inRunWords)].join(' '));
  const cell = (own, base) => (own ? [element('b', {}, own.text), base && difference(own, base)] : '–');
  return element('section', { class: 'card' }, sideBySide('Plan', views.map(({ run }) => link(run.name, `#/runs/${run.id}`)), [
    ['State', ...views.map(({ run }) => stateBadge(run))],
    ['Goal', ...views.map(({ goal }) => prose(capital(goal.meaning)))],
    ...(views.find(view => view.measures.length)?.measures ?? []).filter(({ name }) => names.includes(name) || name === 'Late orders')
      .map(({ name }) => [name, ...views.map(view => cell(measure(view, name), measure(views[0], name)))]),
    ['How sure', ...views.map(view => prose(known(view)))],
    ...(views.some(view => view.warnings.length > 0)
      ? [['Warnings', ...views.map(view => view.warnings.map(warning => element('p', {}, prose(inRunWords(warning)))))]] : []),
  ]));
}

function difference(own, base) {
  const change = Number((own.value - base.value).toFixed(6));
  if (change === 0 || own.scale !== base.scale) return null;
  const amount = ['seconds', 'date'].includes(own.scale) ? spellSeconds(Math.abs(change)) || 'under 1 s'
    : own.scale === 'percent' ? count(Math.abs(change), 'point') : Math.abs(change);
  const tone = !own.lessIsBetter ? '' : change < 0 ? 'good' : 'bad';
  return element('span', { class: `badge ${tone}` }, `${change < 0 ? '−' : '+'}${amount}`);
}

function orders(views) {
  const books = views.map(({ report }) => new Map(report?.orders.map(order => [order.id, order])));
  const planned = books.filter(book => book.size);
  if (planned.length < 2) return null;
  const ids = [...new Set(books.flatMap(book => [...book.keys()]))]
    .filter(id => new Set(planned.map(book => book.get(id)?.finishText)).size > 1);
  const finish = order =>
    (order ? [order.finishText, order.lateness > 0 && element('span', { class: 'badge bad' }, `${order.latenessText} late`)] : '–');
  return card('Orders that finish at another time', ids.length === 0 ? hint('None.')
    : sideBySide('Order', views.map(({ run }) => run.name), ids.map(id => [id, ...books.map(book => finish(book.get(id)))])));
}

// Runs side by side; the first is the one that the others are held against.
import { getRunPage } from './api.js';
import { element } from './dom.js';
import { isGoing, poll } from './follow.js';
import { card, isLate, table } from './page.js';
import { inRunWords } from './settings.js';
import { stateBadge } from './state.js';
import { spellSeconds } from './time.js';
import { capital, count, heading, hint, keepUp, link, prose } from './ui.js';

/** @import { Measure, RunPage } from './answers.js' */
/** @import { Child } from './dom.js' */
/** @import { Context } from './main.js' */
/** @import { Order } from './model.js' */

/**
 * @param {Context} context
 * @returns {Promise<Child>}
 */
export async function compareScreen(context) {
  /** @param {string} id */
  const load = id => getRunPage(id, context.signal);

  let views = await Promise.all(context.id.split(',').map(load));
  const page = element('div', { class: 'compare' });
  const draw = () => {
    keepUp(
      page,
      views.map(({ run, measures }) => [run, measures]),
      () => [figures(views), orders(views)],
    );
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

/**
 * @param {string} corner
 * @param {Child[]} names
 * @param {Child[][]} rows
 * @returns {Child}
 */
const sideBySide = (corner, names, rows) => table([corner, ...names], rows, row => row);

/**
 * @param {RunPage[]} views
 * @returns {Child}
 */
function figures(views) {
  /**
   * @param {RunPage} view
   * @param {string} name
   */
  const measure = (view, name) => view.measures.find(candidate => candidate.name === name);

  // A figure that is 0 in every plan is left out, except that having no late orders is worth seeing.
  const nonZero = new Set(views.flatMap(view => view.measures.filter(({ value }) => value !== 0).map(({ name }) => name)));
  const measures = views.find(view => view.measures.length)?.measures ?? [];
  const names = measures.map(({ name }) => name).filter(name => nonZero.has(name) || name === 'Late orders');

  /** @param {RunPage} view */
  const known = ({ run, report }) => {
    if (run.error != null) {
      return run.error;
    }
    if (!report || (isGoing(run) && !report.figures.length)) {
      return '';
    }
    return [report.verdict, ...report.reasons.slice(0, 3).map(inRunWords)].join(' ');
  };

  /**
   * @param {Measure | undefined} own
   * @param {Measure | undefined} base
   */
  const cell = (own, base) => (own ? [element('b', {}, own.text), base && difference(own, base)] : '–');

  /** @type {Child[][]} */
  const rows = [
    ['State', ...views.map(({ run }) => stateBadge(run))],
    ['Goal', ...views.map(({ goal }) => prose(capital(goal.meaning)))],
    ...names.map(name => [name, ...views.map(view => cell(measure(view, name), measure(views[0], name)))]),
    ['How sure', ...views.map(view => prose(known(view)))],
  ];
  if (views.some(view => view.warnings.length > 0)) {
    rows.push(['Warnings', ...views.map(view => view.warnings.map(warning => element('p', {}, prose(inRunWords(warning)))))]);
  }

  const links = views.map(({ run }) => link(run.name, `#/runs/${run.id}`));
  return element('section', { class: 'card' }, sideBySide('Plan', links, rows));
}

/**
 * @param {Measure} own
 * @param {Measure} base
 * @returns {Child}
 */
function difference(own, base) {
  const change = Number((own.value - base.value).toFixed(6));
  if (change === 0 || own.scale !== base.scale) {
    return null;
  }
  const amount = spellAmount(Math.abs(change), own.scale);
  let tone = '';
  if (own.lessIsBetter) {
    tone = change < 0 ? 'good' : 'bad';
  }
  return element('span', { class: `badge ${tone}` }, `${change < 0 ? '−' : '+'}${amount}`);
}

/**
 * @param {number} amount
 * @param {Measure['scale']} scale
 * @returns {string}
 */
function spellAmount(amount, scale) {
  if (scale === 'seconds' || scale === 'date') {
    return spellSeconds(amount) || 'under 1 s';
  }
  return scale === 'percent' ? count(amount, 'point') : String(amount);
}

/**
 * @param {RunPage[]} views
 * @returns {Child}
 */
function orders(views) {
  const books = views.map(({ report }) => new Map(report?.orders.map(order => [order.id, order])));
  const planned = books.filter(book => book.size);
  if (planned.length < 2) {
    return null;
  }
  const allIds = new Set(books.flatMap(book => [...book.keys()]));
  const ids = [...allIds].filter(id => new Set(planned.map(book => book.get(id)?.finishText)).size > 1);

  /** @param {Order | undefined} order */
  const finish = order =>
    order ? [order.finishText, isLate(order) && element('span', { class: 'badge bad' }, `${order.latenessText} late`)] : '–';

  const names = views.map(({ run }) => run.name);
  const rows = ids.map(id => [id, ...books.map(book => finish(book.get(id)))]);
  return card('Orders that finish at another time', rows.length === 0 ? hint('None.') : sideBySide('Order', names, rows));
}

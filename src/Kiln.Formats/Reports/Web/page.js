import { button, element, fill, percent, required } from './dom.js';
import { Gantt } from './gantt.js';
import { loadLists } from './lists.js';

/** @import { Child } from './dom.js' */
/** @import { Figure, Order, ReportModel } from './model.js' */

const FIRST_ROWS = 100;

/**
 * Fills a host with the whole report of a model, and returns its Gantt chart; null if there is nothing to draw.
 * @param {HTMLElement} host
 * @param {ReportModel} model
 * @returns {Gantt | null}
 */
export function showReport(host, model) {
  const chart = element('section', { class: 'card chart', 'aria-label': 'Chart' });
  const drawable = model.lanes.some(lane => lane.batches.length);

  /** @param {Order} order */
  const orderLink = order => followLink(order, () => gantt);

  fill(
    host,
    element(
      'header',
      {},
      element('p', { class: 'period' }, model.period),
      element('h1', {}, model.headline),
      element('p', {}, [model.goal, model.verdict].join(' ')),
    ),
    warningCard(model.warnings),
    sentenceCard('Why there is no plan', model.reasons),
    figureTiles(model.figures),
    drawable && chart,
    whatChanged(model),
    lateOrders(model, orderLink),
    shortLoads(model),
    loadLists(model),
    allOrders(model, orderLink),
    sentenceCard('Notes on the input', model.notes),
    element('footer', {}, 'Planned with Kiln.'),
  );
  const gantt = drawable ? new Gantt(chart, model) : null;
  return gantt;
}

/**
 * An order's name as a button that follows it in the chart, which may be made after the button is.
 * @param {Order} order
 * @param {() => Gantt | null | undefined} findChart
 * @returns {HTMLElement}
 */
export function followLink(order, findChart) {
  const follow = () => {
    findChart()?.follow(order.id);
    findChart()?.focus();
  };
  return button(order.id, follow, { class: 'link', title: 'Follow in the chart' });
}

/**
 * @param {Order} order
 * @returns {boolean}
 */
export const isLate = order => (order.lateness ?? 0) > 0;

/**
 * @param {string} title
 * @param {...Child} content
 * @returns {HTMLElement}
 */
export const card = (title, ...content) => element('section', { class: 'card' }, element('h2', {}, title), content);

/**
 * @param {string} title
 * @param {string[]} sentences
 * @returns {HTMLElement | false}
 */
export function sentenceCard(title, sentences) {
  const items = sentences.map(sentence => element('li', {}, sentence));
  return items.length > 0 && card(title, element('ul', {}, items));
}

/**
 * What Kiln may have misread, and the limits on its proof. It belongs directly under the verdict.
 * @param {string[]} warnings
 * @returns {HTMLElement | false} False if there are none.
 */
export function warningCard(warnings) {
  const title = `${warnings.length === 1 ? 'One warning' : `${warnings.length} warnings`} to read before you rely on this`;
  const section = sentenceCard(title, warnings);
  if (section) {
    section.classList.add('warnings');
  }
  return section;
}

/**
 * @param {ReportModel} model
 * @returns {Child}
 */
export const shortLoads = model => sentenceCard('Loads under their minimum', model.shortLoads);

/**
 * @param {ReportModel} model
 * @returns {Child}
 */
function whatChanged({ changes, changeRows }) {
  const content = table(['Change', 'Load', 'Jobs', 'Before', 'After'], changeRows, row => [
    element('span', { class: row.rank === 'NowLate' ? 'late' : '' }, row.change),
    row.load,
    element('span', { class: 'jobs' }, row.jobs),
    row.before,
    row.after,
  ]);
  return changes.length > 0 && card('What changed', element('p', {}, changes.join(' ')), changeRows.length > 0 && content);
}

/**
 * @param {Figure[]} figures
 * @returns {Child}
 */
export function figureTiles(figures) {
  const tiles = figures.map(({ name, value, alarming }) =>
    element('div', { class: alarming ? 'alarming' : '' }, element('dt', {}, name), element('dd', {}, value)),
  );
  return tiles.length > 0 && element('dl', { class: 'figures' }, tiles);
}

/**
 * A long table starts with its first rows, since thousands would slow the whole page. It says so, on paper too.
 * @template Item
 * @param {Child[]} headings
 * @param {Item[]} items
 * @param {(item: Item) => Child[]} cells
 * @returns {Child}
 */
export function table(headings, items, cells) {
  /** @param {Item} item */
  const row = item => {
    const content = cells(item).map((cell, column) => element(column ? 'td' : 'th', {}, cell));
    return element('tr', {}, content);
  };

  const body = element('tbody', {}, items.slice(0, FIRST_ROWS).map(row));
  const showAll = () => {
    fill(body, items.map(row));
    rest.remove();
  };
  const rest = element(
    'p',
    { class: 'rest' },
    `The first ${FIRST_ROWS} of ${items.length}. `,
    button('Show all', showAll, { class: 'link' }),
  );
  const headingCells = headings.map(heading => element('th', { scope: 'col' }, heading));
  const head = element('thead', {}, element('tr', {}, headingCells));
  return [element('div', { class: 'table' }, element('table', {}, head, body)), items.length > FIRST_ROWS && rest];
}

/**
 * @param {ReportModel} model
 * @param {(order: Order) => Child} orderLink
 * @returns {Child}
 */
export function lateOrders({ orders }, orderLink) {
  const late = orders.filter(isLate).sort((one, other) => required(other.lateness) - required(one.lateness));

  /** @param {Order} order */
  const causes = ({ alone, holdUps }) => {
    const longest = Math.max(...holdUps.map(holdUp => holdUp.time));
    return element(
      'div',
      { class: 'causes' },
      alone && element('p', {}, alone),
      holdUps.map(({ time, amount, text }) => [
        element('span', { class: 'bar' }, element('i', { style: { width: percent(time / longest) } })),
        element('b', {}, amount),
        element('span', {}, text),
      ]),
    );
  };

  return (
    late.length > 0 &&
    card(
      'Late orders, and what held them up',
      table(['Order', 'Due', 'Late by', 'Held up by'], late, order => [
        orderLink(order),
        order.dueText,
        element('span', { class: 'late' }, order.latenessText),
        causes(order),
      ]),
    )
  );
}

/**
 * @param {ReportModel} model
 * @param {(order: Order) => Child} orderLink
 * @returns {Child}
 */
export function allOrders({ orders }, orderLink) {
  /** @param {Order} order */
  const state = ({ lateness, latenessText }) => {
    if (lateness == null) {
      return null;
    }
    if (lateness > 0) {
      return element('span', { class: 'late' }, `${latenessText} late`);
    }
    return lateness < 0 ? `${latenessText} to spare` : 'just in time';
  };

  /** @type {[heading: string, cell: (order: Order) => Child][]} */
  const columns = [['Order', orderLink]];
  if (orders.some(order => order.quantity != null)) {
    columns.push(['Quantity', order => order.quantity]);
  }
  if (orders.some(order => order.jobs.length > 1)) {
    columns.push(['Lots', order => order.jobs.length]);
  }
  if (orders.some(order => order.split)) {
    columns.push(['Pieces in each lot', order => order.split]);
  }
  columns.push(['Starts', order => order.startText], ['Finishes', order => order.finishText]);
  if (orders.some(order => order.dueText)) {
    columns.push(['Due', order => order.dueText], ['Outcome', state]);
  }
  const headings = columns.map(([heading]) => heading);
  const content = table(headings, orders, order => columns.map(([, cell]) => cell(order)));
  return orders.length > 0 && card('All orders', content);
}

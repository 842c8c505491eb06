const FIRST_ROWS = 100;

/** Fills a host with the whole report of a model, and returns its Gantt chart; null if there is nothing to draw. */
function showReport(host, model) {
  const chart = element('section', { class: 'card chart', 'aria-label': 'Chart' });
  const drawable = model.lanes.some(lane => lane.batches.length);
  const orderLink = ({ id }) => button(id, () => { gantt.follow(id); gantt.focus(); }, { class: 'link', title: 'Follow in the chart' });
  fill(host,
    element('header', {},
      element('p', { class: 'period' }, model.period),
      element('h1', {}, model.headline),
      element('p', {}, [model.goal, model.verdict].join(' '))),
    warningCard(model.warnings),
    sentenceCard('Why there is no plan', model.reasons),
    figureTiles(model.figures),
    drawable && chart,
    lateOrders(model, orderLink),
    sentenceCard('What changed', model.changes),
    allOrders(model, orderLink),
    sentenceCard('Notes on the input', model.notes),
    element('footer', {}, 'Planned with Kiln.'));
  const gantt = drawable ? new Gantt(chart, model) : null;
  return gantt;
}

const card = (title, ...content) => element('section', { class: 'card' }, element('h2', {}, title), content);

function sentenceCard(title, sentences) {
  return sentences.length > 0 && card(title, element('ul', {}, sentences.map(sentence => element('li', {}, sentence))));
}

/**
 * What Kiln may have misread, and the limits on its proof. It belongs directly under the verdict.
 * @param {string[]} warnings
 * @returns {HTMLElement | false} False if there are none.
 */
function warningCard(warnings) {
  const title = `${warnings.length === 1 ? 'One warning' : `${warnings.length} warnings`} to read before you rely on this`;
  const section = sentenceCard(title, warnings);
  if (section) section.classList.add('warnings');
  return section;
}

function figureTiles(figures) {
  return figures.length > 0 && element('dl', { class: 'figures' }, figures.map(({ name, value, alarming }) =>
    element('div', { class: alarming ? 'alarming' : '' }, element('dt', {}, name), element('dd', {}, value))));
}

/** A long table starts with its first rows, since thousands would slow the whole page. It says so, on paper too. */
function table(headings, items, cells) {
  const row = item => element('tr', {}, cells(item).map((cell, column) => element(column ? 'td' : 'th', {}, cell)));
  const body = element('tbody', {}, items.slice(0, FIRST_ROWS).map(row));
  const rest = items.length > FIRST_ROWS && element('p', { class: 'rest' }, `The first ${FIRST_ROWS} of ${items.length}. `,
    button('Show all', () => { fill(body, items.map(row)); rest.remove(); }, { class: 'link' }));
  const head = element('thead', {}, element('tr', {}, headings.map(heading => element('th', { scope: 'col' }, heading))));
  return [element('div', { class: 'table' }, element('table', {}, head, body)), rest];
}

function lateOrders({ orders }, orderLink) {
  const late = orders.filter(order => order.lateness > 0).sort((one, other) => other.lateness - one.lateness);
  const causes = ({ alone, holdUps }) => {
    const longest = Math.max(...holdUps.map(holdUp => holdUp.time));
    return element('div', { class: 'causes' }, alone && element('p', {}, alone), holdUps.map(({ time, amount, text }) => [
      element('span', { class: 'bar' }, element('i', { style: { width: percent(time / longest) } })),
      element('b', {}, amount),
      element('span', {}, text),
    ]));
  };
  return late.length > 0 && card('Late orders, and what held them up', table(['Order', 'Due', 'Late by', 'Held up by'], late,
    order => [orderLink(order), order.dueText, element('span', { class: 'late' }, order.latenessText), causes(order)]));
}

function allOrders({ orders }, orderLink) {
  const state = ({ lateness, latenessText }) => (lateness > 0 ? element('span', { class: 'late' }, `${latenessText} late`)
    : lateness < 0 ? `${latenessText} to spare` : lateness === 0 && 'just in time');
  const columns = [
    ['Order', orderLink],
    orders.some(order => order.quantity != null) && ['Quantity', order => order.quantity],
    orders.some(order => order.jobs.length > 1) && ['Lots', order => order.jobs.length],
    ['Starts', order => order.startText],
    ['Finishes', order => order.finishText],
    ...(orders.some(order => order.dueText) ? [['Due', order => order.dueText], ['Outcome', state]] : []),
  ].filter(Boolean);
  return orders.length > 0
    && card('All orders', table(columns.map(([heading]) => heading), orders, order => columns.map(([, cell]) => cell(order))));
}

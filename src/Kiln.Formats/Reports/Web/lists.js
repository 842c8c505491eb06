// The load lists of the page: a table for each machine, for one day or shift, to be printed for the floor.
import { button, element, fill, required } from './dom.js';
import { NumberTimes, PlantTimes } from './time.js';

/** @import { Child } from './dom.js' */
/** @import { ListPeriod, Order, ReportBatch, ReportJob, ReportLane, ReportModel } from './model.js' */

/** @typedef {{ order: Order, job: ReportJob, step: number, size?: string }} ListedStep */

/**
 * @template Item
 * @typedef {{ heading: string, cell: (item: Item) => Child, wraps?: boolean }} ListColumn
 */

/** More of the user's own columns would not fit the width of a page. */
const MOST_DETAILS = 5;

/** A column of short texts, such as part numbers, is never broken into lines. */
const LONGEST_UNBROKEN = 12;

/** @type {ListPeriod} */
const WHOLE_PLAN = { name: 'The whole plan', from: -Infinity, to: Infinity };

/**
 * The lists stay folded until they are asked for, since those of a large plan would slow the whole page.
 * @param {ReportModel} model
 * @returns {Child}
 */
export function loadLists(model) {
  const lanes = model.lanes.filter(lane => lane.batches.some(batch => !batch.finished));
  const offered = model.periods.filter(period => period.name !== model.chosenPeriod?.name);
  const periods = [model.chosenPeriod ?? [], offered, WHOLE_PLAN].flat();
  const lists = element('div');

  const show = () => {
    const period = periods[periodChoice.selectedIndex];
    const chosen = machineChoice.selectedIndex ? [lanes[machineChoice.selectedIndex - 1]] : lanes;
    const orders = new Map(model.orders.flatMap(order => order.jobs.map(job => [job, order])));
    const tables = chosen.map(lane => machineList(model, orders, lane, period)).filter(Boolean);
    fill(lists, tables.length ? tables : element('p', {}, 'No load is planned then.'));
  };

  /** @param {string[]} names */
  const choice = names => {
    const options = names.map(name => element('option', {}, name));
    return element('select', { onchange: show }, options);
  };

  const periodChoice = choice(periods.map(period => period.name));
  const machineChoice = choice(['All machines', ...lanes.map(lane => lane.name)]);
  const tools = element(
    'div',
    { class: 'choices' },
    element('label', {}, 'Day or shift ', periodChoice),
    element('label', {}, 'Lists of ', machineChoice),
    button('Print these lists', () => print()),
    element('span', {}, 'While the lists are open, they are all that the page prints.'),
  );
  const summary = element('summary', {}, element('h2', {}, 'Load lists'));
  const section = element('details', { class: 'card load-lists', ontoggle: show }, summary, tools, lists);
  section.open = Boolean(model.chosenPeriod);
  return lanes.length > 0 && section;
}

/**
 * @param {ReportModel} model
 * @param {Map<number, Order>} orders By the index of each job.
 * @param {ReportLane} lane
 * @param {ListPeriod} period
 * @returns {Child} False if the machine has nothing to do in the period.
 */
function machineList(model, orders, lane, period) {
  const batches = lane.batches.filter(batch => !batch.finished && batch.setupStart < period.to && batch.end >= period.from);

  /** @param {ReportBatch} batch */
  const stepsOf = batch =>
    batch.members.map(({ job, step }, place) => ({
      order: required(orders.get(job)),
      job: model.jobs[job],
      step: model.jobs[job].steps?.[step - 1] ?? step,
      size: batch.sizes?.[place],
    }));

  const ofLoad = inUse(loadColumns(model, lane), batches);
  const ofStep = inUse(stepColumns(model), batches.flatMap(stepsOf));

  // A load's own cells span its rows, and each load is a body of its own so that no page ends inside it.
  /** @param {ReportBatch} batch */
  const body = batch => {
    const loadCells = ofLoad.map(column => cellOf(column, batch, batch.members.length));
    const rows = stepsOf(batch).map((step, place) => {
      const stepCells = ofStep.map(column => cellOf(column, step, 1));
      return element('tr', {}, place === 0 && loadCells, stepCells);
    });
    return element('tbody', {}, rows);
  };

  const headings = [...ofLoad, ...ofStep].map(({ heading }) => element('th', { scope: 'col' }, heading));
  const facts = [period.name, lane.capacity && `holds ${lane.capacity}`].filter(Boolean).join(' · ');
  const title = element('th', { colspan: headings.length }, element('h3', {}, lane.name), facts);
  const head = element('thead', {}, element('tr', {}, title), element('tr', {}, headings));
  return batches.length > 0 && element('div', { class: 'table' }, element('table', {}, head, batches.map(body)));
}

/**
 * @template Item
 * @param {ListColumn<Item>} column
 * @param {Item} item
 * @param {number} rowspan
 * @returns {HTMLElement}
 */
const cellOf = ({ cell, wraps }, item, rowspan) => element('td', { rowspan, class: wraps ? 'wraps' : '' }, cell(item));

/**
 * Leaves out the columns that would be empty.
 * @template Item
 * @param {ListColumn<Item>[]} columns
 * @param {Item[]} items
 * @returns {ListColumn<Item>[]}
 */
function inUse(columns, items) {
  return columns.filter(({ cell }) => items.some(item => cell(item) === 0 || cell(item)));
}

/**
 * Lets a narrow column break a time only between the day and the hour.
 * @param {string} time
 * @returns {string}
 */
const withWholeDay = time => time.replace(/ (?=.* )/g, '\u00a0');

/** @param {ReportModel} model */
const timesOf = model => (model.clock ? new PlantTimes(model.clock) : new NumberTimes());

/**
 * @param {ReportModel} model
 * @param {ReportLane} lane
 * @returns {ListColumn<ReportBatch>[]}
 */
function loadColumns(model, lane) {
  const times = timesOf(model);

  /** @param {number} time */
  const moment = time => withWholeDay(times.moment(time));

  return [
    { heading: 'Load', cell: batch => element('b', {}, batch.number) },
    { heading: 'Set up from', cell: batch => Boolean(batch.setup) && moment(batch.setupStart), wraps: true },
    { heading: 'Start', cell: batch => moment(batch.start), wraps: true },
    { heading: 'Work done', cell: batch => batch.workEnd != null && moment(batch.workEnd), wraps: true },
    { heading: lane.holds ? 'Unload' : 'End', cell: batch => moment(batch.end), wraps: true },
    { heading: 'Set point', cell: batch => batch.setPoint != null && `${batch.setPoint}°` },
    { heading: 'Family', cell: batch => model.families[batch.family].name },
    { heading: 'Total', cell: batch => batch.load, wraps: true },
    { heading: 'Under minimum by', cell: batch => batch.shortfall },
  ];
}

/**
 * @param {ReportModel} model
 * @returns {ListColumn<ListedStep>[]}
 */
function stepColumns(model) {
  const times = timesOf(model);

  /** @type {ListColumn<ListedStep>[]} */
  const details = model.detailNames.slice(0, MOST_DETAILS).map((heading, index) => ({
    heading,
    cell: ({ order }) => order.details?.[index],
    wraps: model.orders.some(order => required(order.details)[index].length > LONGEST_UNBROKEN),
  }));

  /** @param {ListedStep} listed */
  const due = ({ job }) => {
    const isLate = job.due != null && job.finish > job.due;
    return job.due != null && [withWholeDay(times.due(job.due)), isLate && element('span', { class: 'late' }, ' late')];
  };

  return [
    { heading: 'Job', cell: ({ job }) => element('b', {}, job.id) },
    { heading: 'Step', cell: ({ step }) => step },
    ...details,
    { heading: 'Quantity', cell: ({ job }) => job.quantity },
    { heading: 'Size', cell: ({ size }) => size },
    { heading: 'Due', cell: due, wraps: true },
    { heading: 'Done', cell: () => element('span', { class: 'tick' }) },
  ];
}

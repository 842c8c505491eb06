// Shows what the reader made of a file: its mistakes by cell, its sheets and columns, its machines and orders.
import { element } from './dom.js';
import { card, table } from './page.js';
import { inPageWords } from './settings.js';
import { capital, count, hint, prose, select } from './ui.js';

/** @import { Choices, Column, InputError, OrderPreview, Preview, Sheet } from './answers.js' */
/** @import { Child } from './dom.js' */

/**
 * @param {InputError[]} errors
 * @returns {Child}
 */
export function errorTable(errors) {
  /** @param {InputError} error */
  const place = ({ sheet, row, column, place: elsewhere, file }) =>
    row == null
      ? elsewhere || sheet || file || 'The files'
      : [sheet && `${sheet} `, element('span', { class: 'cell' }, column ? `${column}${row}` : `row ${row}`)];

  const hasValues = errors.some(error => error.value);
  return card(
    'What to correct',
    table(['Where', hasValues && 'It says', 'What is wrong'].filter(Boolean), errors, error => [
      place(error),
      ...(hasValues ? [error.value && element('code', {}, error.value)] : []),
      prose(capital(inPageWords(error.message))),
    ]),
  );
}

/**
 * A column that was ignored, or whose meaning the user chose, comes with a list to choose from. So does any that an error names.
 * @param {Preview} preview
 * @param {Choices['columns']} meanings
 * @param {Record<string, string>} settings
 * @returns {Child}
 */
export function sheetTable({ sheets, errors }, meanings, settings) {
  /** @param {string} heading */
  const isDisputed = heading => errors.some(({ message }) => message.includes(`--column "${heading}=`));

  /**
   * @param {Sheet} sheet
   * @returns {(column: Column) => HTMLElement}
   */
  const column =
    sheet =>
    ({ letter, heading, meaning, unit }) => {
      const name = `column:${heading}`;
      const isOpen = heading && (!meaning || settings[name] || isDisputed(heading));
      const choices = [
        ['', settings[name] ? 'as Kiln reads it' : (meaning ?? 'ignored')],
        ...(meanings[sheet.meaning ?? ''] ?? []).map(title => [title, title]),
        ['ignore', 'leave out'],
      ];
      let reading;
      if (isOpen) {
        reading = select({ name, 'aria-label': `Meaning of ${heading}` }, choices, settings[name]);
      } else if (!meaning) {
        reading = 'ignored';
      } else if (meaning.toLowerCase() !== heading.toLowerCase()) {
        reading = meaning.toLowerCase() + (unit ? ` in ${unit}` : '');
      }
      return element(
        'li',
        { class: meaning ? 'used' : 'ignored' },
        heading || `Column ${letter}`,
        reading && element('small', {}, reading),
      );
    };

  return (
    sheets.length > 0 &&
    card(
      'Sheets and columns',
      table(['Sheet', 'Read as', 'Columns'], sheets, sheet => [
        sheet.name,
        sheet.meaning ? `${sheet.meaning}, ${count(sheet.rows, 'row')}` : 'Ignored',
        element('ul', { class: 'headings' }, sheet.columns.map(column(sheet))),
      ]),
    )
  );
}

/**
 * @param {Preview} preview
 * @returns {Child}
 */
export function machineTable({ machines }) {
  const hasRules = machines.some(machine => machine.rules);
  return card(
    'Machines',
    table(['Machine', 'Group', 'One load holds', ...(hasRules ? ['Rules'] : [])], machines, machine => [
      machine.id,
      machine.group,
      machine.holds ?? 'one job',
      ...(hasRules ? [machine.rules && prose(machine.rules)] : []),
    ]),
  );
}

/**
 * @param {Preview} preview
 * @returns {Child}
 */
export function orderTable({ orders, orderCount }) {
  /** @type {[title: string, key: keyof OrderPreview][]} */
  const allColumns = [
    ['Order', 'id'],
    ['Size', 'size'],
    ['Lots', 'lots'],
    ['Ready', 'ready'],
    ['Due', 'due'],
    ['Rules', 'rules'],
    ['Route', 'route'],
  ];

  /**
   * @param {OrderPreview} order
   * @param {keyof OrderPreview} key
   */
  const cell = (order, key) =>
    key === 'route' || key === 'rules' ? prose((order[key] ?? '').replace(/(\d) (?=h|min)/g, '$1\u00a0')) : order[key];

  const columns = allColumns.filter(([, key]) => orders.some(order => order[key] != null && order[key] !== 1));
  return card(
    'Orders',
    orders.length > 0 &&
      table(
        columns.map(([title]) => title),
        orders,
        order => columns.map(([, key]) => cell(order, key)),
      ),
    (orderCount > orders.length || orderCount === 0) &&
      hint(orderCount ? `The first ${orders.length} of ${orderCount}.` : 'There are none.'),
  );
}

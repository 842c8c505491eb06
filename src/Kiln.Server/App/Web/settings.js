// Fields for what a spreadsheet does not say itself.
import { element } from './dom.js';
import { field, select } from './ui.js';

/** @import { Attributes, Child } from './dom.js' */

const AS_FOUND = ['', 'As the file shows'];

/**
 * A setting's name in the service, its option in the reader's messages, its label, and the attributes or choices of its field.
 * @typedef {[name: string, option: string, label: string, kind: Attributes | string[][]]} Setting
 */

/** @type {Setting[]} */
const SETTINGS = [
  ['machines', '--machines', 'Number of ovens', { type: 'number', min: 1, step: 1 }],
  ['capacity', '--capacity', 'Capacity of each', { placeholder: 'Such as 450' }],
  ['planStart', '--plan-start', 'Plan start', { type: 'datetime-local' }],
  ['timeZone', '--time-zone', 'Time zone', { list: 'zones', placeholder: 'Such as Europe/Berlin' }],
  ['timeUnit', '--time-unit', 'Plain times count', [AS_FOUND, ...['seconds', 'minutes', 'hours', 'days'].map(unit => [unit, unit])]],
  ['dateOrder', '--date-order', 'Date order', [AS_FOUND, ['dmy', 'day, month, year'], ['mdy', 'month, day, year'], ['ymd', 'year first']]],
  ['decimal', '--decimal', 'Decimal mark', [AS_FOUND, ['point', 'point: 1.5'], ['comma', 'comma: 1,5']]],
  ['split', '--split', 'Orders too big for a load', [AS_FOUND, ['true', 'may be split into lots']]],
  ['sheet', '--sheet', 'Sheet with the orders', {}],
  ['encoding', '--encoding', 'Text encoding', { placeholder: 'Such as windows-1250' }],
];

/**
 * Whether one of the reader's messages asks for a setting.
 * @param {string} message
 * @returns {boolean}
 */
export const asksForSetting = message => SETTINGS.some(([, option]) => message.includes(option));

/**
 * The reader's messages give the cause, then after a colon or a semicolon advice for the command line. Here each option is a field, so
 * that advice gives way to the fields' names, however it is worded.
 * @param {string} message
 * @returns {string}
 */
export const inPageWords = message => reworded(message, 'see');

/**
 * The same for the screens of a run, which have no such fields.
 * @param {string} message
 * @returns {string}
 */
export const inRunWords = message => reworded(message, 'choose the file again and use');

/** A cause that names no option; a colon or semicolon; advice that names one; and perhaps a full stop. */
const CAUSE_AND_ADVICE = /^((?:(?!--[a-z]).)*)[:;] (.*?--[a-z].*?)(\.?)$/s;

/**
 * @param {string} message
 * @param {string} lead The words before the names of the fields.
 * @returns {string}
 */
function reworded(message, lead) {
  const [, cause, advice = '', end = ''] = CAUSE_AND_ADVICE.exec(message) ?? [message, message];
  const fields = SETTINGS.filter(([, option]) => advice.includes(option)).map(([, , label]) => `“${label}”`);
  const place = advice.includes('--column')
    ? 'choose what the column means under “Sheets and columns”'
    : fields.length > 0 && `${lead} the ${fields.length > 1 ? 'settings' : 'setting'} ${fields.join(' and ')}`;
  const worded = place ? `${cause}; ${place}${end}` : message;
  return SETTINGS.reduce((text, [, option, label]) => text.replaceAll(option, `“${label}”`), worded);
}

/**
 * Shows the settings that are set or that a message asks for, and folds the rest away.
 * @param {Record<string, string>} values
 * @param {string[]} messages
 * @param {boolean | undefined} isUnfolded
 * @returns {Child}
 */
export function settingFields(values, messages, isUnfolded) {
  /** @param {string} option */
  const isAsked = option => messages.some(message => message.includes(option));

  /** @param {Setting} setting */
  const fieldOf = ([name, option, label, kind]) => {
    const marks = { name, ...(isAsked(option) && { 'aria-invalid': true }) };
    if (!Array.isArray(kind)) {
      return field(label, element('input', { ...marks, ...kind, value: values[name] ?? '' }));
    }
    const options = isAsked(option) ? [['', 'Choose…'], ...kind.slice(1)] : kind;
    return field(label, select(marks, options, values[name]));
  };

  const first = SETTINGS.filter(([name, option]) => values[name] || isAsked(option));
  return [
    first.length > 0 && element('div', { class: 'fields' }, first.map(fieldOf)),
    element(
      'details',
      isUnfolded ? { open: '' } : {},
      element('summary', {}, first.length ? 'More settings' : 'Dates, units and ovens'),
      element('div', { class: 'fields' }, SETTINGS.filter(setting => !first.includes(setting)).map(fieldOf)),
    ),
    element(
      'datalist',
      { id: 'zones' },
      Intl.supportedValuesOf('timeZone').map(value => element('option', { value })),
    ),
  ];
}

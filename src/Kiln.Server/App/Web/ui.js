// The pieces that every screen is made of. All text goes through the report's `element`, which never takes it for markup.
import Kiln from './report.js';

export const {
  Gantt, element, fill, button, card, sentenceCard, warningCard, figureTiles, table, lateOrders, allOrders, roundStep, spellSeconds,
} = Kiln;

export const link = (text, href, attributes = {}) => element('a', { href, ...attributes }, text);
export const hint = (...text) => element('p', { class: 'hint' }, text);
export const prose = text => element('span', { class: 'prose' }, text);
export const actions = (...content) => element('div', { class: 'actions' }, content);
export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);
export const spinner = () => element('span', { class: 'spinner', 'aria-hidden': true });
export const go = address => { location.hash = address; };

export function heading(above, title, ...below) {
  return element('header', {},
    element('p', { class: 'period' }, above), element('h1', { tabindex: -1 }, title), element('p', {}, below));
}

/** A coloured message; `tone` is good, mind or bad. */
export function notice(tone, title, sentences = []) {
  return element('div', { class: `notice ${tone}` }, element('strong', {}, title),
    sentences.length > 0 && element('ul', {}, sentences.map(sentence => element('li', {}, sentence))));
}

export function field(label, control, help) {
  return element('label', { class: 'field' }, element('span', {}, label), control, help && element('small', {}, help));
}

/** `options` are pairs of value and text. */
export function select(attributes, options, chosen) {
  const node = element('select', attributes, options.map(([value, text]) => element('option', { value }, text)));
  if (options.some(([value]) => value === chosen)) node.value = chosen;
  return node;
}

/** Radio buttons as tiles; `options` are a value, a title and perhaps a line under it. */
export function tiles(legend, name, options, chosen) {
  return element('fieldset', { class: 'tiles' }, element('legend', {}, legend), options.map(([value, title, line]) =>
    element('label', {},
      element('input', { type: 'radio', name, value, ...(value === chosen && { checked: '' }) }),
      element('span', {}, element('b', {}, title), line && element('small', {}, line)))));
}

/** Replaces what a node holds; if that takes the focus away, its successor of the same name gets it. */
export function refill(node, ...children) {
  const nameOf = control => control.name || control.getAttribute('aria-label') || control.textContent;
  const name = node.contains(document.activeElement) ? nameOf(document.activeElement) : null;
  fill(node, children);
  if (name === null) return node;
  const successor = [...node.querySelectorAll('a, button, input, select')].find(control => nameOf(control) === name);
  (successor ?? document.querySelector('h1'))?.focus({ preventScroll: true });
  return node;
}

/** Like `refill`, but leaves the node alone while the data behind it stays the same. */
export function keepUp(node, data, draw) {
  const stamp = JSON.stringify(data);
  if (node.stamp !== stamp) refill(node, draw());
  node.stamp = stamp;
}

// The pieces that every screen is made of. All text goes through the report's `element`, which never takes it for markup.
import { element, fill, required } from './dom.js';

/** @import { Attributes, Child } from './dom.js' */

/** @typedef {'good' | 'mind' | 'bad'} Tone */

/**
 * What each node was last drawn from, as JSON.
 * @type {WeakMap<Element, string>}
 */
const drawnFrom = new WeakMap();

/**
 * @param {string} text
 * @param {string} href
 * @param {Attributes} [attributes]
 * @returns {HTMLElement}
 */
export const link = (text, href, attributes = {}) => element('a', { href, ...attributes }, text);

/**
 * @param {...Child} text
 * @returns {HTMLElement}
 */
export const hint = (...text) => element('p', { class: 'hint' }, text);

/**
 * @param {string} text
 * @returns {HTMLElement}
 */
export const prose = text => element('span', { class: 'prose' }, text);

/**
 * @param {...Child} content
 * @returns {HTMLElement}
 */
export const actions = (...content) => element('div', { class: 'actions' }, content);

/**
 * @param {number} number
 * @param {string} noun
 * @returns {string}
 */
export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/**
 * @param {string} text
 * @returns {string}
 */
export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

/** @returns {HTMLElement} */
export const spinner = () => element('span', { class: 'spinner', 'aria-hidden': true });

/** @param {string} address */
export const go = address => {
  location.hash = address;
};

/**
 * @param {Child} above
 * @param {string} title
 * @param {...Child} below
 * @returns {HTMLElement}
 */
export function heading(above, title, ...below) {
  return element('header', {}, element('p', { class: 'period' }, above), element('h1', { tabindex: -1 }, title), element('p', {}, below));
}

/**
 * A coloured message.
 * @param {Tone} tone
 * @param {string} title
 * @param {string[]} [sentences]
 * @returns {HTMLElement}
 */
export function notice(tone, title, sentences = []) {
  return element(
    'div',
    { class: `notice ${tone}` },
    element('strong', {}, title),
    sentences.length > 0 &&
      element(
        'ul',
        {},
        sentences.map(sentence => element('li', {}, sentence)),
      ),
  );
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [help]
 * @returns {HTMLElement}
 */
export function field(label, control, help) {
  return element('label', { class: 'field' }, element('span', {}, label), control, help && element('small', {}, help));
}

/**
 * `options` are pairs of value and text.
 * @param {Attributes} attributes
 * @param {string[][]} options
 * @param {string} [chosen]
 * @returns {HTMLSelectElement}
 */
export function select(attributes, options, chosen) {
  const node = element(
    'select',
    attributes,
    options.map(([value, text]) => element('option', { value }, text)),
  );
  if (chosen !== undefined && options.some(([value]) => value === chosen)) {
    node.value = chosen;
  }
  return node;
}

/**
 * Radio buttons as tiles; `options` are a value, a title and perhaps a line under it.
 * @param {string} legend
 * @param {string} name
 * @param {string[][]} options
 * @param {string} chosen
 * @returns {HTMLElement}
 */
export function tiles(legend, name, options, chosen) {
  return element(
    'fieldset',
    { class: 'tiles' },
    element('legend', {}, legend),
    options.map(([value, title, line]) =>
      element(
        'label',
        {},
        element('input', { type: 'radio', name, value, ...(value === chosen && { checked: '' }) }),
        element('span', {}, element('b', {}, title), line && element('small', {}, line)),
      ),
    ),
  );
}

/**
 * The text in each of a form's named fields; nothing if there is no form.
 * @param {EventTarget | null | undefined} form
 * @returns {Record<string, string>}
 */
export function formValues(form) {
  const entries = form instanceof HTMLFormElement ? [...new FormData(form)] : [];
  return Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
}

/**
 * Replaces what a node holds; if that takes the focus away, its successor of the same name gets it.
 * @param {HTMLElement} node
 * @param {...Child} children
 * @returns {HTMLElement}
 */
export function refill(node, ...children) {
  /** @param {Element} control */
  const nameOf = control => control.getAttribute('name') || control.getAttribute('aria-label') || control.textContent;

  const name = node.contains(document.activeElement) ? nameOf(required(document.activeElement)) : null;
  fill(node, children);
  if (name === null) {
    return node;
  }
  const controls = /** @type {NodeListOf<HTMLElement>} */ (node.querySelectorAll('a, button, input, select'));
  const successor = [...controls].find(control => nameOf(control) === name);
  (successor ?? document.querySelector('h1'))?.focus({ preventScroll: true });
  return node;
}

/**
 * Like `refill`, but leaves the node alone while the data behind it stays the same.
 * @param {HTMLElement} node
 * @param {unknown} data
 * @param {() => Child} draw
 */
export function keepUp(node, data, draw) {
  const stamp = JSON.stringify(data);
  if (drawnFrom.get(node) !== stamp) {
    refill(node, draw());
  }
  drawnFrom.set(node, stamp);
}

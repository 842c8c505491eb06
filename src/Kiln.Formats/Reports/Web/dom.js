/**
 * What an element may hold. Lists may be nested; their items are not checked, because a JSDoc type cannot refer to itself.
 * @typedef {Node | string | number | false | null | undefined | unknown[]} Child
 */

/**
 * An element's attributes. A name that begins with "on" takes a listener, and `style` takes an object.
 * @typedef {Record<string, string | number | boolean | Record<string, string> | ((event: any) => unknown)>} Attributes
 */

/**
 * Makes an element. Strings among the children become text, never markup; null and false are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      node.addEventListener(name.slice('on'.length), value);
    } else if (name === 'style') {
      Object.assign(node.style, value);
    } else {
      node.setAttribute(name, String(value));
    }
  }
  return fill(node, children);
}

/**
 * Replaces a node's children, under the same rules.
 * @template {Element} Parent
 * @param {Parent} node
 * @param {...Child} children
 * @returns {Parent}
 */
export function fill(node, ...children) {
  node.replaceChildren();
  append(node, children);
  return node;
}

/**
 * @param {Element} node
 * @param {Child} child
 */
function append(node, child) {
  if (Array.isArray(child)) {
    child.forEach(item => append(node, /** @type {Child} */ (item)));
  } else if (child != null && child !== false) {
    node.append(typeof child === 'number' ? String(child) : child);
  }
}

/**
 * Returns a value that the caller knows to be there, and fails loudly if it is not.
 * @template Value
 * @param {Value | null | undefined} value
 * @returns {Value}
 */
export function required(value) {
  if (value == null) {
    throw new Error('A part of the page is missing.');
  }
  return value;
}

/**
 * @param {Child} text
 * @param {(event: Event) => unknown} onclick
 * @param {Attributes} [attributes]
 * @returns {HTMLButtonElement}
 */
export const button = (text, onclick, attributes = {}) => element('button', { type: 'button', onclick, ...attributes }, text);

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 * @returns {number}
 */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * @param {number} share
 * @returns {string}
 */
export const percent = share => `${Math.round(share * 100)}%`;

/**
 * Drops the noise of binary arithmetic, so that 0.1 + 0.2 is 0.3.
 * @param {number} number
 * @returns {number}
 */
export const tidy = number => Number(number.toPrecision(14));

/**
 * The index of the first item that passes a test which, once passed, stays passed; the length if none does.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => boolean} test
 * @returns {number}
 */
export function firstWhere(items, test) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(items[middle])) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

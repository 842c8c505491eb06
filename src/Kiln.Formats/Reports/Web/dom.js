/** Makes an element. Strings among the children become text, never markup; null and false are left out. */
function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (name === 'style') Object.assign(node.style, value);
    else node.setAttribute(name, value);
  }
  return fill(node, children);
}

/** Replaces a node's children, under the same rules. */
function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

const button = (text, onclick, attributes = {}) => element('button', { type: 'button', onclick, ...attributes }, text);
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
const percent = share => `${Math.round(share * 100)}%`;

/** Drops the noise of binary arithmetic, so that 0.1 + 0.2 is 0.3. */
const tidy = number => Number(number.toPrecision(14));

/** The index of the first item that passes a test which, once passed, stays passed; the length if none does. */
function firstWhere(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

// What the user sees when a request fails.
import { messageOf, statusOf } from './api.js';
import { button, element, fill } from './dom.js';
import { actions, capital, heading, link, notice } from './ui.js';

/** @import { Child } from './dom.js' */

/**
 * A whole screen, in place of one that could not be loaded.
 * @param {unknown} error
 * @param {() => unknown} retry
 * @returns {HTMLElement}
 */
export function troubleScreen(error, retry) {
  /**
   * @param {string} title
   * @param {string} text
   * @param {...Child} rest
   */
  const screen = (title, text, ...rest) => element('section', { class: 'card alone' }, heading('', title, text), rest);

  if (statusOf(error) === 401) {
    return screen(
      'This Kiln needs its key',
      'Ask whoever runs the server for its API key. ' +
        'When your browser asks you to sign in, give the key as the password, with any user name.',
      actions(button('Sign in', () => location.reload(), { class: 'primary' })),
    );
  }

  if (statusOf(error) === 404) {
    return screen(
      'There is no such plan',
      'It may have been deleted, or the address is incomplete.',
      actions(link('See all plans', '#/', { class: 'button primary' })),
    );
  }

  const again = actions(button('Try again', retry, { class: 'primary' }));
  return statusOf(error) === 0
    ? screen(
        'Kiln is not answering',
        'Its server has stopped, or the network is down. Your plans are saved. ' +
          'If Kiln runs on this computer, start it again with “kiln serve”.',
        again,
      )
    : screen('That did not work', messageOf(error), again);
}

/**
 * Makes an event handler that runs once at a time, and shows in `outlet` why it failed.
 * @param {HTMLElement} outlet
 * @param {(event?: Event) => unknown} act
 * @returns {(event?: Event) => Promise<void>}
 */
export function attempt(outlet, act) {
  let busy = false;
  outlet.setAttribute('role', 'alert');
  return async event => {
    event?.preventDefault();
    if (busy) {
      return;
    }
    const source = (event instanceof SubmitEvent && event.submitter) || event?.currentTarget;
    const control = source instanceof Element ? source : null;
    busy = true;
    control?.setAttribute('aria-busy', 'true');
    fill(outlet);
    try {
      await act(event);
    } catch (error) {
      fill(outlet, troubleNotice(error));
      outlet.scrollIntoView({ block: 'nearest' });
    } finally {
      busy = false;
      control?.removeAttribute('aria-busy');
    }
  };
}

/**
 * @param {unknown} error
 * @returns {HTMLElement}
 */
export function troubleNotice(error) {
  return notice('bad', statusOf(error) === 401 ? 'The server wants its API key. Reload this page to enter it.' : capital(messageOf(error)));
}

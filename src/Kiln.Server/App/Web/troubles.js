// What the user sees when a request fails.
import { actions, button, capital, element, fill, heading, link, notice } from './ui.js';

/** A whole screen, in place of one that could not be loaded. */
export function troubleScreen(error, retry) {
  const screen = (title, text, ...rest) => element('section', { class: 'card alone' }, heading('', title, text), rest);
  if (error.status === 401) {
    return screen('This Kiln needs its key', 'Ask whoever runs the server for its API key. '
      + 'When your browser asks you to sign in, give the key as the password, with any user name.',
    actions(button('Sign in', () => location.reload(), { class: 'primary' })));
  }

  if (error.status === 404) {
    return screen('There is no such plan', 'It may have been deleted, or the address is incomplete.',
      actions(link('See all plans', '#/', { class: 'button primary' })));
  }

  const again = actions(button('Try again', retry, { class: 'primary' }));
  return error.status === 0
    ? screen('Kiln is not answering', 'Its server has stopped, or the network is down. Your plans are saved. '
      + 'If Kiln runs on this computer, start it again with “kiln serve”.', again)
    : screen('That did not work', error.message, again);
}

/** Makes an event handler that runs once at a time, and shows in `outlet` why it failed. */
export function attempt(outlet, act) {
  let busy = false;
  outlet.setAttribute('role', 'alert');
  return async event => {
    event?.preventDefault();
    if (busy) return;
    const control = event?.submitter ?? event?.currentTarget;
    busy = true;
    control?.setAttribute('aria-busy', true);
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

export function troubleNotice(error) {
  return notice('bad', error.status === 401 ? 'The server wants its API key. Reload this page to enter it.' : capital(error.message));
}

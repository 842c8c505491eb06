// Talks to the server. Routes under api/ are those of the service; those under private/ exist for this page alone.
// Where the server wants an API key, the browser has asked for it before this page loads, and sends it along.

/** A request that failed; its status is 0 if the server did not answer. */
export class Trouble extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** `body` is a form with files, or anything else to be sent as JSON. */
export async function request(method, path, { body, signal } = {}) {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = isJson ? { 'Content-Type': 'application/json' } : {};
  const response = await fetch(path, { method, headers, signal, body: isJson ? JSON.stringify(body) : body })
    .catch(error => { throw signal?.aborted ? error : new Trouble(0, 'Kiln’s server is not answering. Try again when it is back.'); });
  if (response.ok) return response;
  const details = await response.json().catch(() => ({}));
  throw new Trouble(response.status, details.detail ?? details.title ?? `The server answered with the status ${response.status}.`);
}

export const get = async (path, signal) => (await request('GET', path, { signal })).json();
export const post = async (path, body, signal) => (await request('POST', path, { body, signal })).json();

let choices;

/** The examples, goals and column meanings that the server offers, and its limits. */
export const getChoices = async () => (choices ??= await get('private/choices'));

/** A plain link could not say why the server refused. */
export async function download(path, name) {
  const address = URL.createObjectURL(await (await request('GET', path)).blob());
  Object.assign(document.createElement('a'), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

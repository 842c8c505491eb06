// Talks to the server. Routes under api/ are those of the service; those under private/ exist for this page alone.
// Where the server wants an API key, the browser has asked for it before this page loads, and sends it along.

/** @import { Choices, PinAnswer, Preview, Run, RunPage } from './answers.js' */
/** @import { PinQuestion } from './pins.js' */

/** A request that failed; its status is 0 if the server did not answer. */
export class Trouble extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * The status of a failed request; undefined for any other error.
 * @param {unknown} error
 * @returns {number | undefined}
 */
export const statusOf = error => (error instanceof Trouble ? error.status : undefined);

/**
 * @param {unknown} error
 * @returns {string}
 */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * `body` is a form with files, or anything else to be sent as JSON.
 * @param {string} method
 * @param {string} path
 * @param {{ body?: object, signal?: AbortSignal }} [options]
 * @returns {Promise<Response>}
 */
export async function request(method, path, { body, signal } = {}) {
  /** @type {RequestInit} */
  const options = { method, signal };
  if (body instanceof FormData) {
    options.body = body;
  } else if (body !== undefined) {
    options.headers = { 'Content-Type': 'application/json' };
    options.body = JSON.stringify(body);
  }

  const response = await fetch(path, options).catch(error => {
    throw signal?.aborted ? error : new Trouble(0, 'Kiln’s server is not answering. Try again when it is back.');
  });
  if (response.ok) {
    return response;
  }
  const details = await response.json().catch(() => ({}));
  throw new Trouble(response.status, details.detail ?? details.title ?? `The server answered with the status ${response.status}.`);
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
const get = async (path, signal) => (await request('GET', path, { signal })).json();

/**
 * @param {string} path
 * @param {object} body
 * @param {AbortSignal} [signal]
 */
const post = async (path, body, signal) => (await request('POST', path, { body, signal })).json();

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Run[]>}
 */
export const getRuns = signal => get('api/runs', signal);

/**
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<RunPage>}
 */
export const getRunPage = (id, signal) => get(`private/runs/${id}`, signal);

/**
 * Posts to one of the routes that answer with a new run.
 * @param {string} path
 * @param {object} body
 * @returns {Promise<Run>}
 */
export const startRun = (path, body) => post(path, body);

/**
 * @param {URLSearchParams} query
 * @param {FormData} form
 * @param {AbortSignal} signal
 * @returns {Promise<Preview>}
 */
export const getPreview = (query, form, signal) => post(`private/preview?${query}`, form, signal);

/**
 * @param {string} id
 * @param {PinQuestion & { isTrial: boolean }} question
 * @param {AbortSignal} signal
 * @returns {Promise<PinAnswer>}
 */
export const judgePins = (id, question, signal) => post(`private/runs/${id}/pins`, question, signal);

/** @type {Choices | undefined} */
let choices;

/**
 * The examples, goals and column meanings that the server offers, and its limits.
 * @returns {Promise<Choices>}
 */
export const getChoices = async () => (choices ??= await get('private/choices'));

/**
 * Saves a file. It is fetched first, because a plain link could not say why the server refused.
 * @param {string} path
 * @param {string} name
 */
export async function download(path, name) {
  const address = URL.createObjectURL(await (await request('GET', path)).blob());
  Object.assign(document.createElement('a'), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

// The files and settings that are not yet a run. The browser keeps them, so that they survive a reload.
import { element } from './dom.js';

/**
 * @typedef {object} Draft
 * @property {string} name
 * @property {File[]} files
 * @property {Record<string, string>} settings How to read the files.
 * @property {Record<string, string>} [answers] The goal, time limit and name that the user has chosen so far.
 */

/** @type {Draft | undefined} */
let current;

/**
 * @template Result
 * @param {(drafts: IDBObjectStore) => IDBRequest<Result>} act
 * @returns {Promise<Result | undefined>}
 */
function stored(act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open('kiln');
    opening.onupgradeneeded = () => opening.result.createObjectStore('drafts');
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('drafts', 'readwrite');
      const asked = act(transaction.objectStore('drafts'));
      Object.assign(transaction, { oncomplete: () => resolve(asked.result), onabort: reject });
      opening.result.close();
    };
  }).catch(() => undefined); // Where storage is full or forbidden, the draft lasts as long as the page.
}

/** @returns {Promise<Draft | undefined>} */
export const loadDraft = async () => (current ??= await stored(drafts => drafts.get('latest')));

/** @param {Draft} draft */
export async function saveDraft(draft) {
  current = draft;
  await stored(drafts => drafts.put(draft, 'latest'));
}

/**
 * Copies the files, since a browser refuses to read one again once it has changed on the disk.
 * @param {Iterable<File>} files
 * @param {Record<string, string>} [settings]
 * @returns {Promise<Draft>}
 */
export async function draftOf(files, settings = {}) {
  const copies = await Promise.all([...files].map(async file => new File([await file.arrayBuffer()], file.name)));
  const name = copies.length === 1 ? copies[0].name.replace(/\.\w+$/, '') : `${copies.length} sheets`;
  return { name, files: copies, settings };
}

/**
 * @param {Draft} draft
 * @returns {FormData}
 */
export function formOf({ files }) {
  const form = new FormData();
  for (const file of files) {
    form.append('problem', file);
  }
  return form;
}

/**
 * The settings as the service takes them. Those of columns are kept as `column:Heading`.
 * @param {Draft} draft
 * @param {Record<string, string>} [more]
 * @returns {URLSearchParams}
 */
export function queryOf({ settings }, more = {}) {
  return new URLSearchParams(
    Object.entries({ ...settings, ...more })
      .filter(([, value]) => value !== '')
      .map(([name, value]) => (name.startsWith('column:') ? ['column', `${name.slice('column:'.length)}=${value}`] : [name, value])),
  );
}

/**
 * @param {(event: Event) => unknown} onchange
 * @returns {HTMLInputElement}
 */
export const fileInput = onchange =>
  element('input', { type: 'file', multiple: '', hidden: '', accept: '.xlsx,.xlsm,.csv,.tsv,.txt,.json', onchange });

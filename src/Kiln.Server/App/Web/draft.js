// The files and settings that are not yet a run: `{ name, files, settings }`. The browser keeps them, so that they survive a reload.
let current;

function stored(act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open('kiln');
    opening.onupgradeneeded = () => opening.result.createObjectStore('drafts');
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('drafts', 'readwrite'), asked = act(transaction.objectStore('drafts'));
      Object.assign(transaction, { oncomplete: () => resolve(asked.result), onabort: reject });
      opening.result.close();
    };
  }).catch(() => undefined); // Where storage is full or forbidden, the draft lasts as long as the page.
}

export const loadDraft = async () => (current ??= await stored(drafts => drafts.get('latest')));

export async function saveDraft(draft) {
  current = draft;
  await stored(drafts => drafts.put(draft, 'latest'));
}

/** Copies the files, since a browser refuses to read one again once it has changed on the disk. */
export async function draftOf(files, settings = {}) {
  const copies = await Promise.all([...files].map(async file => new File([await file.arrayBuffer()], file.name)));
  const name = copies.length === 1 ? copies[0].name.replace(/\.\w+$/, '') : `${copies.length} sheets`;
  return { name, files: copies, settings };
}

export function formOf({ files }) {
  const form = new FormData();
  for (const file of files) form.append('problem', file);
  return form;
}

/** The settings as the service takes them. Those of columns are kept as `column:Heading`. */
export function queryOf({ settings }, more = {}) {
  return new URLSearchParams(Object.entries({ ...settings, ...more }).filter(([, value]) => value !== '')
    .map(([name, value]) => (name.startsWith('column:') ? ['column', `${name.slice('column:'.length)}=${value}`] : [name, value])));
}

export const fileInput = onchange => Object.assign(document.createElement('input'),
  { type: 'file', multiple: true, hidden: true, accept: '.xlsx,.xlsm,.csv,.tsv,.txt,.json', onchange });

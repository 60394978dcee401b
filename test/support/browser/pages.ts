import { press, pressFound, waitForText } from '../../../scripts/browser/popup-driver';

/** The selector of the open dialog. */
export const DIALOG = '[role="dialog"]';

/** Waits for the form control with this label, and returns it. */
export async function field(page, label, within = 'body') {
  return page.waitForFunction(
    (text, scope) =>
      [...document.querySelectorAll(`:is(${scope}) label`)].find((candidate) => candidate.textContent === text)
        ?.control,
    { polling: 20 },
    label,
    within,
  );
}

/** Replaces what each labelled control holds, as a paste or a choice does. */
export async function fill(page, values, within = 'body') {
  for (const [label, value] of Object.entries(values)) {
    const control = await field(page, label, within);
    if ((await control.evaluate((element) => element.localName)) === 'select') await control.select(value);
    else {
      await control.focus();
      await control.evaluate((element, text) => {
        element.select();
        document.execCommand('insertText', false, text);
      }, value);
    }
  }
}

/** Clicks the tick box with this label. */
export const tick = (page, label, within = 'body') => pressFound(page, label, () => field(page, label, within));

/** Returns the value of the form control with this label. */
export const valueIn = async (page, label) => (await field(page, label)).evaluate(({ value }) => value);

/** Fills in the open dialog, presses its button, and waits for the page to say how it went. */
export async function submit(page, values, button, outcome) {
  await fill(page, values, DIALOG);
  await press(page, button, DIALOG);
  return waitForText(page, outcome, '[role="status"], [role="alert"]');
}

/** Sets a word from the popup's Challenge tab, and closes the dialog once that has the code. */
export async function setWord(popup, word) {
  await press(popup, 'Challenge');
  await press(popup, 'Set a word');
  await fill(popup, { Word: word }, DIALOG);
  await press(popup, 'Get a code');
  await field(popup, 'Code', DIALOG);
  await press(popup, 'Done');
}

/** Opens a permit's details, by its name. */
export async function expand(page, name) {
  const findRow = (text) => [...document.querySelectorAll('.permit bdi')].find((one) => one.textContent === text);
  await pressFound(page, name, () => page.waitForFunction(findRow, { polling: 20 }, name));
}

/** Waits until the published view has an active account, and returns its address. */
export const activeAddress = (page) =>
  page
    .waitForFunction(async () => (await chrome.storage.session.get('view')).view?.view.account?.address, {
      polling: 20,
    })
    .then((found) => found.jsonValue());

/** Catches the next file that the page saves, as its name and text. */
export function savedFile(page) {
  return page.evaluate(`new Promise((resolve) => {
    HTMLAnchorElement.prototype.click = async function () {
      resolve({ name: this.download, text: await (await fetch(this.href)).text() });
    };
  })`);
}

/** Drops a file named `permit.json` with these bytes on the page. */
export function dropFile(page, bytes) {
  return page.evaluate(
    (contents) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(contents)], 'permit.json'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [...bytes],
  );
}

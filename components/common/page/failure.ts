import { t } from '../../../lib/base/translate';
import '../../styles/interruption.css';

/** What is shown in place of a page that cannot go on. */
export interface Interruption {
  title: string;
  advice: string;
  action?: { label: string; run(): void };
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** Hides the page, and shows a message in its place. It does without React, which may be what failed to load. */
export function interruptPage({ title, advice, action }: Interruption): void {
  const root = document.getElementById('root');
  if (root) root.hidden = true;
  const message = element('div', { role: 'alert' });
  message.append(element('h1', { textContent: title }), element('p', { textContent: advice }));
  // The popup takes its size from its root's class.
  const main = element('main', { className: `interruption ${root?.className ?? ''}` });
  main.append(message);
  if (action)
    main.append(element('button', { className: 'button primary', textContent: action.label, onclick: action.run }));
  // A page that polls can ask for the same message every second. Replacing the message would make a tap on its button
  // miss.
  const shown = document.querySelector('.interruption');
  if (shown?.isEqualNode(main)) return;
  shown?.remove();
  document.body.append(main);
  document.title ||= 'FHEordle';
  main.querySelector('button')?.focus();
}

/** Says that the page has failed, and offers to reload it. */
export function showFailure(error: unknown): void {
  console.error(error);
  interruptPage({
    title: t('Something failed on this page'),
    advice: t('Your games and accounts are still saved. Reload the page. If it fails again, restart the browser.'),
    action: { label: t('Reload'), run: () => location.reload() },
  });
}

import type { GameView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import type { ScoredRow } from '../../lib/game/colours';
import { MAX_GUESSES, WORD_LENGTH } from '../../lib/game/word';
import { tileLabel } from '../common/board/tile-label';
import '../styles/theme.css';
import '../styles/board.css';
import '../styles/popup.css';
import '../styles/playing.css';
import '../styles/short-window.css';
import '../styles/forced-colours.css';

const MAX_FRAME_MS = 200;

function element(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function rowOf(row: ScoredRow | undefined): HTMLElement {
  const tiles = Array.from({ length: WORD_LENGTH }, (_, position) => {
    const letter = row?.word[position];
    const colour = row?.colours[position];
    const attributes = { class: 'tile', role: 'img', 'aria-label': tileLabel(letter, colour) };
    return element('div', colour ? { ...attributes, 'data-colour': colour } : attributes, letter?.toUpperCase() ?? '');
  });
  return element('div', { class: 'row' }, ...tiles);
}

/**
 * Draws a game's board, or an empty one, and resolves once it is on the screen. Loading React takes longer than all the
 * rest of opening the popup, so it comes second, and replaces this.
 */
export async function paintBoard(game: GameView | null): Promise<void> {
  if (document.hidden) return;
  const rows = Array.from({ length: MAX_GUESSES }, (_, index) => rowOf(game?.rows[index]));
  const board = element('fieldset', { class: 'board', 'aria-label': t('Board'), 'aria-busy': 'true' }, ...rows);
  const play = document.querySelector('.play');
  // The rivals' room is kept from the start, so that the board stays still when they are drawn.
  play?.classList.toggle('racing', Boolean(game?.race));
  play?.prepend(element('div', { class: 'board-frame' }, board));
  await new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    // A tab that is hidden just now gets no frame, and must still load.
    setTimeout(resolve, MAX_FRAME_MS);
  });
}

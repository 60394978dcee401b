import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';

const pagesIn = (folder, recursive) =>
  existsSync(projectPath(folder))
    ? readdirSync(projectPath(folder), { recursive, encoding: 'utf8' })
        .filter((name) => name.endsWith('.md') && !name.includes('node_modules'))
        .map((name) => join(folder, name))
    : [];

const PAGES = [...pagesIn('.', false), ...pagesIn('docs', true), ...pagesIn('examples', true)];

/** A page's text without its blocks of code, in which a `#` starts no heading. */
const proseOf = (file) => readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(link, page) {
  const [path, anchor] = link.split('#');
  const file = path ? resolve(dirname(page), path) : page;
  return existsSync(file) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

test('every relative link in the Markdown files leads to a file, and to a heading if it names one', () => {
  const links = PAGES.flatMap((page) =>
    [...proseOf(projectPath(page)).matchAll(/(?:\]\(|src=")([^)"\s]+)/g)].map(([, link]) => ({ page, link })),
  ).filter(({ link }) => !/^[a-z]+:/.test(link));
  expect(links).toContainEqual({ page: 'README.md', link: 'docs/how-it-works.md' });
  expect(links.filter(({ page, link }) => !resolves(link, projectPath(page)))).toEqual([]);
});

import { readdirSync, readFileSync } from 'node:fs';
import { compileMessageOrThrow } from '@lingui/message-utils/compileMessage';
import ts from 'typescript';
import { projectPath } from '../../lib/base/commands/project';

/** Calls `visit` on every syntax node of the source in these folders. */
export function visitSource(folders: string[], visit: (node: ts.Node) => void): void {
  const walk = (node: ts.Node): void => {
    visit(node);
    ts.forEachChild(node, walk);
  };
  for (const folder of folders) {
    const names = readdirSync(projectPath(folder), { recursive: true, encoding: 'utf8' });
    for (const file of names.filter((name) => /\.tsx?$/.test(name))) {
      walk(ts.createSourceFile(file, readFileSync(projectPath(folder, file), 'utf8'), ts.ScriptTarget.Latest, true));
    }
  }
}

/** The catalogue that a translation starts from, with the message of every `t('…')`. */
export function messageFiles(): Record<string, string> {
  const messages = new Set<string>();
  visitSource(['components', 'entrypoints', 'lib', 'web'], (node) => {
    const [text] = ts.isCallExpression(node) && node.expression.getText() === 't' ? node.arguments : [];
    if (text && ts.isStringLiteralLike(text)) messages.add(text.text);
  });
  // At run time, a message that is not valid ICU would be shown with its braces.
  for (const message of messages) compileMessageOrThrow(message);
  const catalogue = Object.fromEntries([...messages].sort().map((message) => [message, message]));
  return { 'lib/base/locales/generated/en.json': `${JSON.stringify(catalogue, null, 2)}\n` };
}

import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { projectPath } from '../../lib/base/commands/project';
import { messageKey } from '../../lib/base/message-key';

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

/** The English messages, collected from every `t('…')`. */
export function messageFiles(): Record<string, string> {
  const messages = new Map<string, string>();
  visitSource(['components', 'lib', 'web'], (node) => {
    const [text] = ts.isCallExpression(node) && node.expression.getText() === 't' ? node.arguments : [];
    if (!text || !ts.isStringLiteralLike(text)) return;
    const key = messageKey(text.text);
    if ((messages.get(key) ?? text.text) !== text.text)
      throw new Error(`Two messages have the key ${key}. Reword one.`);
    messages.set(key, text.text);
  });
  // A browser reads `$1$2` or `$1_x$` as a named placeholder, and then refuses the whole extension.
  const unsafe = [...messages.values()].find((message) => /\$\w+\$/.test(message));
  if (unsafe) throw new Error(`Put a space between the values in "${unsafe}".`);

  const lines = [...messages].sort().map(([key, message]) => `  "${key}": ${JSON.stringify({ message })}`);
  return { 'public/_locales/en/messages.json': `{\n${lines.join(',\n')}\n}\n` };
}

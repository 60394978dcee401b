/** Has the browser download some JSON text. */
export function saveFile(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  const link = document.createElement('a');
  link.href = href;
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Has the browser download a backup, under a name that has today's date. */
export function saveBackupFile(text: string): void {
  saveFile(`fheordle-backup-${new Date().toISOString().slice(0, 10)}.json`, text);
}

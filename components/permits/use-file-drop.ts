import { useEffect } from 'react';

/** Calls `onFile` for a file that is dropped anywhere on the page, which the browser would otherwise open. */
export function useFileDrop(onFile: (file: File) => void): void {
  useEffect(() => {
    const listening = new AbortController();
    function handle(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const file = event.type === 'drop' && event.dataTransfer.files[0];
      if (file) onFile(file);
    }
    for (const type of ['dragover', 'drop'] as const)
      window.addEventListener(type, handle, { signal: listening.signal });
    return () => listening.abort();
  }, [onFile]);
}

import { useEffect, useEffectEvent, useState } from 'react';

interface Read<T> {
  file: File;
  contents?: T;
  refusal?: string;
}

/** Reads the chosen file with `read`. An earlier file's contents or error vanish as soon as another is chosen. */
export function useFile<T>(file: File | undefined, read: (file: File) => Promise<T>): Omit<Read<T>, 'file'> {
  const [last, setLast] = useState<Read<T>>();
  const readNow = useEffectEvent(read);
  useEffect(() => {
    let isCurrent = true;
    if (file) {
      readNow(file).then(
        (contents) => isCurrent && setLast({ file, contents }),
        (error: Error) => isCurrent && setLast({ file, refusal: error.message }),
      );
    }
    return () => {
      isCurrent = false;
    };
  }, [file]);
  return last && last.file === file ? last : {};
}

import { useEffect, useEffectEvent, useState } from 'react';

interface Read<T> {
  file: File;
  contents?: T;
  refusal?: string;
}

/** What `read` makes of the file that was chosen last. Nothing of an earlier one stays, even while this one is read. */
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

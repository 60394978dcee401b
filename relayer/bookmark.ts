import type { Logger } from 'pino';
import { z } from 'zod';
import { readDiskFile } from '../lib/base/commands/disk-file';
import { writeWhole } from '../lib/base/commands/write-whole';
import type { FileKind } from '../lib/base/text/text-file';

const BOOKMARK_FILE: FileKind = { name: 'bookmark', maxMegabytes: 1 };

const fileSchema = z.object({ version: z.literal(1), deployment: z.string(), place: z.int().nonnegative() });

/**
 * The place in a deployment's list of Relayed games where a new run begins. With no bookmark, a run reads every game.
 */
export class Bookmark {
  place: number | undefined;

  constructor(
    private readonly file: string,
    private readonly deployment: string,
    private readonly log: Logger,
  ) {
    try {
      const saved = fileSchema.parse(JSON.parse(readDiskFile(file, BOOKMARK_FILE)));
      if (saved.deployment === deployment) this.place = saved.place;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
        log.warn({ file }, 'RELAYER_BOOKMARK_FILE cannot be read, so every game is looked at');
    }
  }

  moveTo(place: number): void {
    if (place === this.place) return;
    this.place = place;
    const { file, deployment } = this;
    try {
      writeWhole(file, `${JSON.stringify({ version: 1, deployment, place })}\n`, 0o644);
    } catch (error) {
      this.log.warn({ file, reason: (error as NodeJS.ErrnoException).code }, 'RELAYER_BOOKMARK_FILE cannot be written');
    }
  }
}

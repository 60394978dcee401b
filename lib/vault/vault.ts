import { Mutex } from 'async-mutex';
import { produce } from 'immer';
import { ExplainedError } from '../base/errors';
import { isSame } from '../base/is-same';
import { t } from '../base/translate';
import type { StorageArea } from './area';
import { deriveKey, newDerivation, type VaultKey } from './cipher';
import { SaveFailedError, VaultLockedError, WrongPasswordError } from './errors';
import type { Layout, Store } from './layout';
import { currentVersion, readSections } from './layout';
import {
  HEADER,
  type Header,
  openSections,
  type Records,
  readHeader,
  recordName,
  sealSections,
  vaultRecords,
} from './records';
import { resealCopies, setAside } from './set-aside';

const SESSION_KEY = 'vaultKey';

interface Opened<State> {
  header: Header;
  key: VaultKey;
  state: State;
}

export interface VaultOptions<State> {
  layout: Layout<State>;
  local: StorageArea;
  /** Memory that outlives a stopped service worker, but not the browser. */
  session: StorageArea;
  onChange?(): void;
}

/**
 * Keeps the extension's state encrypted at rest, and is its only writer. Changes run one at a time, and a change is
 * visible only after it is saved.
 */
export class Vault<State extends object> implements Store<State> {
  readonly #options: Required<VaultOptions<State>>;
  readonly #mutex = new Mutex();
  #opened: Opened<State> | undefined;

  constructor(options: VaultOptions<State>) {
    this.#options = { onChange: () => undefined, ...options };
  }

  get isLocked(): boolean {
    return !this.#opened;
  }

  get hasPassword(): boolean {
    return this.#opened?.header.hasPassword ?? true;
  }

  /** @throws {VaultLockedError} */
  get state(): State {
    return this.#unlocked().state;
  }

  /** Opens what is stored if no password is needed or the session still has the key. Makes a vault if there is none. */
  load(): Promise<void> {
    return this.#exclusively(async () => {
      const records = await this.#readRecords();
      const header = readHeader(records, currentVersion(this.#options.layout));
      if (header) {
        const { [SESSION_KEY]: key } = await this.#options.session.get(SESSION_KEY);
        if (typeof key === 'string' && (await this.#open(records, header, key))) return;
        if (header.hasPassword || (await this.#open(records, header, await deriveKey('', header.derivation)))) return;
      }
      await this.#startEmpty(
        records,
        t(
          'Your saved data could not be read, so FHEordle started afresh. The unreadable data is kept, under Settings.',
        ),
      );
    });
  }

  /** Applies a change, and saves the sections that it touched. */
  update(change: (state: State) => void): Promise<void> {
    return this.#exclusively(async () => {
      const before = this.#unlocked();
      const state = produce(before.state, (draft) => void change(draft as State));
      if (state !== before.state) await this.#saveChanges(before, state);
      this.#opened = { ...before, state };
    });
  }

  /** @throws {WrongPasswordError} */
  unlock(password: string): Promise<void> {
    return this.#exclusively(async () => {
      const records = await this.#readRecords();
      const header = readHeader(records, currentVersion(this.#options.layout));
      if (!header || !(await this.#open(records, header, await deriveKey(password, header.derivation))))
        throw new WrongPasswordError();
    });
  }

  /** Forgets the key. Without a password there is nothing to unlock with, so it does nothing. */
  lock(): Promise<void> {
    return this.#exclusively(async () => {
      if (!this.hasPassword) return;
      await this.#options.session.remove(SESSION_KEY);
      this.#opened = undefined;
    });
  }

  /** @throws {WrongPasswordError} Unless this is the password, which is empty when none is set. */
  async checkPassword(password: string): Promise<void> {
    const { header, key } = this.#unlocked();
    if ((await deriveKey(password, header.derivation)) !== key) throw new WrongPasswordError();
  }

  /** Encrypts everything again under a new password and a new salt, including what was set aside. */
  changePassword(current: string, next: string): Promise<void> {
    return this.#exclusively(async () => {
      await this.checkPassword(current);
      const sealing = await this.#keyFor(next);
      const copies = await resealCopies(await this.#options.local.get(null), current, sealing);
      await this.#saveWhole({ ...sealing, state: this.state }, copies);
    });
  }

  /** Sets the locked records aside, and starts an empty vault. This is for a player who has forgotten the password. */
  startOver(): Promise<void> {
    return this.#exclusively(async () => {
      if (this.#opened) return;
      await this.#startEmpty(
        await this.#readRecords(),
        t('FHEordle started afresh. Your locked data is kept, under Settings, where you can also restore a backup.'),
      );
    });
  }

  async #exclusively(work: () => Promise<void>): Promise<void> {
    await this.#mutex.runExclusive(work);
    this.#options.onChange();
  }

  #unlocked(): Opened<State> {
    if (!this.#opened) throw new VaultLockedError();
    return this.#opened;
  }

  async #readRecords(): Promise<Records> {
    return vaultRecords(await this.#options.local.get(null));
  }

  async #open(records: Records, stored: Header, key: VaultKey): Promise<boolean> {
    const { layout } = this.#options;
    const sections = await openSections(records, key);
    if (!sections) return false;
    const { state, damaged } = readSections(layout, sections, stored.version);
    const header = { ...stored, version: currentVersion(layout) };
    // A later change writes only its own sections, so the stored ones must be those that this state is cut into.
    const isCutAlike = isSame(Object.keys(layout.toSections(state)).sort(), Object.keys(sections).sort());
    if (damaged.length > 0) {
      layout.notify(
        state,
        t(
          'Part of your saved data ({0}) could not be read. The rest is intact, and the unreadable data is kept, under Settings.',
          damaged.join(', '),
        ),
      );
      await this.#saveWhole({ header, key, state }, setAside(records));
    } else if (header.version !== stored.version || !isCutAlike) await this.#saveWhole({ header, key, state });
    else await this.#adopt({ header, key, state });
    return true;
  }

  async #startEmpty(records: Records, notice: string): Promise<void> {
    const { layout } = this.#options;
    const state = layout.empty();
    const opened = { ...(await this.#keyFor('')), state };
    if (Object.keys(records).length === 0) return this.#saveWhole(opened);
    layout.notify(state, notice);
    await this.#saveWhole(opened, setAside(records));
  }

  async #keyFor(password: string): Promise<Omit<Opened<State>, 'state'>> {
    const header = {
      version: currentVersion(this.#options.layout),
      derivation: newDerivation(),
      hasPassword: password !== '',
    };
    return { header, key: await deriveKey(password, header.derivation) };
  }

  async #saveChanges({ key, state: before }: Opened<State>, state: State): Promise<void> {
    const { toSections } = this.#options.layout;
    const [old, sections] = [toSections(before), toSections(state)];
    const changed = Object.entries(sections).filter(([name, value]) => !isSame(value, old[name]));
    await this.#write(
      await sealSections(key, Object.fromEntries(changed)),
      Object.keys(old)
        .filter((name) => !(name in sections))
        .map(recordName),
    );
  }

  async #saveWhole(opened: Opened<State>, alongside: Records = {}): Promise<void> {
    const sealed = await sealSections(opened.key, this.#options.layout.toSections(opened.state));
    const records = { ...alongside, [HEADER]: opened.header, ...sealed };
    await this.#write(
      records,
      Object.keys(await this.#readRecords()).filter((name) => !(name in records)),
    );
    await this.#adopt(opened);
  }

  async #adopt(opened: Opened<State>): Promise<void> {
    this.#opened = opened;
    await this.#options.session.set({ [SESSION_KEY]: opened.key });
  }

  /** Writes some records and drops others, all or none. Only `set` promises that, so a record is first set to null. */
  async #write(records: Records, dropped: string[]): Promise<void> {
    const { local } = this.#options;
    const changes = { ...Object.fromEntries(dropped.map((name) => [name, null])), ...records };
    if (Object.keys(changes).length === 0) return;
    try {
      await local.set(changes);
    } catch (cause) {
      throw cause instanceof ExplainedError ? cause : new SaveFailedError(cause);
    }
    // The change is saved by now, and a null that stays does no harm.
    if (dropped.length > 0) await local.remove(dropped).catch(() => undefined);
  }
}

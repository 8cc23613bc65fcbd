/**
 * Where one tab keeps its unsaved work in the browser's store. A tab holds its work until it is closed, whichever
 * screen it shows meanwhile. A tab with no work of its own takes up the newest that none holds.
 */

const BEAT_MILLIS = 5000;
/** A hidden tab's timers may run only once a minute. A tab that closes in good order lets go at once. */
const HELD_MILLIS = 150_000;

function isHeld(name: string): boolean {
  return Date.now() - Number(localStorage.getItem(`held/${name}`)) < HELD_MILLIS;
}

/** The browser may refuse its store, or have no room in it. */
export function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** The slots that one tab holds. */
export class Tab {
  private readonly held = new Set<string>();
  /** An editor saves its draft as the page goes, which must not hold the slot again. */
  private closed = false;

  /** A slot's name ends with the time at which it was made, so that the newest sorts last. */
  find(key: string): string | undefined {
    const names = Object.keys(localStorage)
      .filter((name) => name === key || name.startsWith(`${key}#`))
      .sort();
    const free = names.filter((name) => !isHeld(name));
    return (
      names.find((name) => this.held.has(name)) ??
      free.find((name) => name === sessionStorage.getItem(key)) ??
      free.at(-1)
    );
  }

  hold(name: string, filled: boolean): void {
    if (filled) {
      this.held.add(name);
      this.beat();
    } else {
      this.held.delete(name);
      attempt(() => localStorage.removeItem(`held/${name}`));
    }
  }

  open(): void {
    this.closed = false;
    this.beat();
  }

  beat(): void {
    if (this.closed) {
      return;
    }
    this.held.forEach((name) => attempt(() => localStorage.setItem(`held/${name}`, String(Date.now()))));
  }

  close(): void {
    this.closed = true;
    this.held.forEach((name) => attempt(() => localStorage.removeItem(`held/${name}`)));
  }
}

const thisTab = new Tab();
window.setInterval(() => thisTab.beat(), BEAT_MILLIS);
window.addEventListener('pageshow', () => thisTab.open());
window.addEventListener('pagehide', () => thisTab.close());

export class Slot<T> {
  private readonly name: string;

  constructor(
    readonly key: string,
    private readonly tab = thisTab,
  ) {
    this.name = attempt(() => tab.find(key)) ?? `${key}#${Date.now()}-${Math.random().toString(36).slice(2)}`;
    tab.hold(this.name, this.read() !== undefined);
  }

  read(): T | undefined {
    return attempt(() => JSON.parse(localStorage.getItem(this.name) ?? 'null') as T | null) ?? undefined;
  }

  /** Says whether the browser had room. With no work, it forgets what it has. */
  write(work: T | undefined): boolean {
    this.tab.hold(this.name, work !== undefined);
    return (
      attempt(() => {
        localStorage.removeItem(this.name);
        if (work !== undefined) {
          localStorage.setItem(this.name, JSON.stringify(work));
          sessionStorage.setItem(this.key, this.name);
        }
        return true;
      }) ?? false
    );
  }
}

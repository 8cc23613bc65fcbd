/**
 * Where one tab keeps its unsaved work in the browser's store. No two open tabs share a slot, and a tab that opens
 * takes up the newest work that none holds.
 */

const BEAT_MILLIS = 5000;
/** A hidden tab's timers may run only once a minute. A tab that closes in good order lets go at once. */
const HELD_MILLIS = 150_000;

function isHeld(name: string): boolean {
  return Date.now() - Number(localStorage.getItem(`held/${name}`)) < HELD_MILLIS;
}

/** A slot's name ends with the time at which it was made, so that the newest sorts last. */
function unheld(key: string): string | undefined {
  const names = Object.keys(localStorage)
    .filter((name) => (name === key || name.startsWith(`${key}#`)) && !isHeld(name))
    .sort();
  return names.find((name) => name === sessionStorage.getItem(key)) ?? names.at(-1);
}

/** The browser may refuse its store, or have no room in it. */
export function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export class Slot<T> {
  private readonly name: string;
  private timer = 0;
  private filled = false;

  constructor(readonly key: string) {
    this.name = attempt(() => unheld(key)) ?? `${key}#${Date.now()}-${Math.random().toString(36).slice(2)}`;
    this.filled = this.read() !== undefined;
    this.hold();
  }

  read(): T | undefined {
    return attempt(() => JSON.parse(localStorage.getItem(this.name) ?? 'null') as T | null) ?? undefined;
  }

  /** Says whether the browser had room. With no work, it forgets what it has. */
  write(work: T | undefined): boolean {
    this.filled = work !== undefined;
    return (
      attempt(() => {
        localStorage.removeItem(this.name);
        if (work !== undefined) {
          localStorage.setItem(this.name, JSON.stringify(work));
          sessionStorage.setItem(this.key, this.name);
        }
        this.beat();
        return true;
      }) ?? false
    );
  }

  hold(): void {
    clearInterval(this.timer);
    this.timer = window.setInterval(() => this.beat(), BEAT_MILLIS);
    window.addEventListener('pagehide', this.release);
    window.addEventListener('pageshow', this.resume);
    this.beat();
  }

  readonly release = (event?: Event): void => {
    clearInterval(this.timer);
    this.timer = 0;
    if (!event) {
      window.removeEventListener('pagehide', this.release);
      window.removeEventListener('pageshow', this.resume);
    }
    this.beat();
  };

  private readonly resume = (): void => this.hold();

  private beat(): void {
    const mark = `held/${this.name}`;
    attempt(() =>
      this.filled && this.timer !== 0 ? localStorage.setItem(mark, String(Date.now())) : localStorage.removeItem(mark),
    );
  }
}

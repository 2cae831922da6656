/**
 * Lends out one reusable object, so that a hot call allocates nothing. While it is out, the next borrower gets a new one.
 * So a call may hold it while users' code runs, even if that code makes the same call. One that is never returned is replaced.
 */
export class Spare<T> {
  private item: T | undefined = undefined;

  constructor(private readonly make: () => T) {}

  borrow(): T {
    const item = this.item ?? this.make();
    this.item = undefined;
    return item;
  }

  giveBack(item: T): void {
    this.item = item;
  }
}

import { TuttiError } from '@tutti/protocol';

const MAX_REPORTED = 10;

/** What is wrong with the rows of a list. One problem refuses the whole of it. */
export class RowProblems {
  readonly #problems: { number: number; path: string; message: string }[] = [];

  add({ number }: { number: number }, column: string | undefined, message: string): void {
    this.#problems.push({ number, path: `Row ${number}, ${column}`, message });
  }

  refuseIfAny(): void {
    if (this.#problems.length === 0) return;
    const details = this.#problems
      .toSorted((a, b) => a.number - b.number)
      .slice(0, MAX_REPORTED)
      .map(({ path, message }) => ({ path, message }));
    const summary = details.map(({ path, message }) => `${path}: ${message}`);
    const more = this.#problems.length - details.length;
    if (more > 0) summary.push(`and ${more} more`);
    const message = `${summary.join('; ')}. Nothing was imported.`;
    throw new TuttiError('invalid_request', message, details);
  }
}

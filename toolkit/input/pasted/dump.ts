import { DynaFlexError } from "../../../runtime/errors.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { MESSAGE_START } from "../hex.js";
import { isInOtherColumns, type RowStart, type RowStyle, readRow, rowStartOf, styleOf } from "./dump-row.js";

/** Bytes in rows that each start with their offset, as xxd, hexdump, od and Wireshark print them. */
export class Dump {
  /** Its last row has come. */
  isComplete = false;
  readonly #style: RowStyle;
  readonly #first: RowStart;
  /** The bases in which the offsets so far add up. */
  #radixes = [16, 8, 10];
  #bytes = new Uint8Array(256);
  #size = 0;
  /** Where the closing offset says that the bytes end, which is before the padding of a last word. */
  #end: number | undefined;
  #row: number[] = [];
  /** A `*` stands for more rows like the last. */
  #isRepeating = false;
  #fault: DynaFlexError | undefined;

  private constructor(first: RowStart, style: RowStyle) {
    this.#first = first;
    this.#style = style;
  }

  /** A new dump, if the line is a first row. */
  static startedBy(line: string): Dump | undefined {
    const start = rowStartOf(line);
    const style = start && styleOf(start);
    const row = style && readRow(start.rest, style);
    if (!row) return start && isInOtherColumns(start) ? Dump.#unreadable(start) : undefined;
    const dump = new Dump(start, { ...style, hasText: row.hasText });
    dump.#add(row.bytes);
    return dump;
  }

  /** It takes its rows all the same, so that they give one error. */
  static #unreadable(start: RowStart): Dump {
    const dump = new Dump(start, { width: 2, radix: 16, wordSize: 1, hasText: false });
    dump.#fail("This dump is in characters or decimals. Dump hex, as with od -t x1.");
    return dump;
  }

  /** Takes the next line, and says whether it belongs to this dump. */
  take(line: string): boolean {
    if (line.trim() === "*") {
      this.#isRepeating = true;
      return true;
    }
    const start = rowStartOf(line);
    if (start?.offset.length !== this.#first.offset.length || /^0+$/.test(start.offset)) return false;
    const isClosing = start.rest === "";
    const radixes = this.#radixes.filter((radix) => this.#follows(this.#sizeAt(start, radix), isClosing));
    // Numbered lines of a log look like rows, until their numbers do not add up.
    if (radixes.length === 0 && start.rest.trimStart().search(MESSAGE_START) === 0) return false;
    this.isComplete = isClosing;
    if (this.#fault) return true;
    const row = readRow(start.rest, this.#style);
    const sizes = new Set(radixes.map((radix) => this.#sizeAt(start, radix)));
    const [size = 0] = sizes;
    if (!row) this.#fail(`The row at offset ${start.offset} holds something that is not a byte.`);
    else if (sizes.size === 0) this.#fail(`The dump's offsets do not add up at ${start.offset}. Is a row missing?`);
    else if (sizes.size > 1) this.#fail("It is not clear how many rows the * stands for. Dump them all, with -v.");
    else if (size + row.bytes.length > MAX_MESSAGE_SIZE) {
      this.#fault = new DynaFlexError("limitExceeded", `The dump has more than ${MAX_MESSAGE_SIZE} bytes.`);
    } else {
      while (this.#size < size) this.#add(this.#row);
      [this.#radixes, this.#isRepeating] = [radixes, false];
      if (isClosing) this.#end = size;
      else this.#add(row.bytes);
    }
    return true;
  }

  /** The bytes. Words have two readings, since hexdump and od print them in the byte order of their machine. */
  readings(): Uint8Array[] {
    if (this.#isRepeating) this.#fail("The dump ends in a *, so its length is not known.");
    if (this.#fault) throw this.#fault;
    const written = this.#bytes.slice(0, this.#size);
    const { wordSize } = this.#style;
    const readings = [written];
    const isInOrder = wordSize === 1 || (wordSize === 2 && this.#first.hasColon);
    if (!isInOrder) {
      const swapped = written.slice();
      for (let word = 0; word < swapped.length; word += wordSize) swapped.subarray(word, word + wordSize).reverse();
      readings.push(swapped);
    }
    return readings.map((bytes) => bytes.subarray(0, this.#end));
  }

  /** How many bytes an offset says stand before it. */
  #sizeAt({ offset }: RowStart, radix: number): number {
    const isInRadix = [...offset].every((digit) => Number.parseInt(digit, 16) < radix);
    return isInRadix ? Number.parseInt(offset, radix) - Number.parseInt(this.#first.offset, radix) : Number.NaN;
  }

  #follows(size: number, isClosing: boolean): boolean {
    const skipped = size - this.#size;
    if (this.#isRepeating) return skipped > 0 && skipped % this.#row.length === 0;
    return skipped === 0 || (isClosing && skipped < 0 && -skipped < this.#style.wordSize);
  }

  #add(row: number[]): void {
    if (this.#size + row.length > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#size + row.length));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(row, this.#size);
    this.#size += row.length;
    this.#row = row;
  }

  #fail(problem: string): void {
    this.#fault ??= new DynaFlexError("invalidHex", problem);
  }
}

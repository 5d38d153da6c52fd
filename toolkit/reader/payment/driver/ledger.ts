import { toHex } from "../../../../runtime/hex.js";
import { sha256 } from "../../sha256.js";
import type { CardRead } from "../card-read.js";

/** A reader repeats an ARQC within its own transaction, so this reaches back much further than needed. */
const REMEMBERED_BLOBS = 1000;

/** A KSN with fewer hex digits is damaged, and could turn up in another card's bytes by chance. */
const MIN_KSN_DIGITS = 16;

/** The first coming of a blob. */
interface Entry {
  saleId: number | undefined;
  /** Set for an ARQC that parsed. */
  ksn?: string;
}

/** Knows a repeated blob, also one that was damaged on the way. */
export class Ledger {
  /** Hashes and not the blobs, so that no card data stays in memory. Oldest first. */
  readonly #seen = new Map<string, Entry>();
  /** The last ARQC that parsed. Its blob and its message, in hex, are kept only as long as its sale. */
  #last: (Entry & { forms: string[] }) | undefined;

  /** Notes a blob, or says where it came before. */
  repeatOf(blob: Uint8Array, saleId: number | undefined, ksn?: string): Entry | undefined {
    const hash = toHex(sha256(blob));
    const first = this.#seen.get(hash);
    if (first) return first;
    const [oldest] = this.#seen.set(hash, { saleId, ksn }).keys();
    if (this.#seen.size > REMEMBERED_BLOBS) this.#seen.delete(oldest as string);
    return undefined;
  }

  /** The same for an ARQC. No two reads share a KSN, and a copy that is cut short holds nothing new. */
  repeatOfCard({ arqc, ksn }: CardRead, message: Uint8Array, saleId: number | undefined): Entry | undefined {
    const last = this.#last;
    const forms = [toHex(arqc.bytes), toHex(message)];
    if (forms.some((form, index) => last?.forms[index]?.startsWith(form))) return last;
    if (arqc.error) return this.#withKsnIn(toHex(arqc.bytes)) ?? this.repeatOf(arqc.bytes, saleId);
    const first = this.repeatOf(arqc.bytes, saleId, ksn);
    if (!first) this.#last = { saleId, forms: saleId === undefined ? [] : forms };
    return first;
  }

  /** Lets go of the card data of every sale but this one. */
  keepOnly(saleId: number | undefined): void {
    if (this.#last && this.#last.saleId !== saleId) this.#last.forms = [];
  }

  #withKsnIn(hex: string): Entry | undefined {
    return [...this.#seen.values()].find(({ ksn = "" }) => ksn.length >= MIN_KSN_DIGITS && hex.includes(ksn));
  }
}

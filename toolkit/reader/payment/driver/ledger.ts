import { sha256 } from "@noble/hashes/sha2.js";
import { toHex } from "../../../../runtime/hex.js";
import type { CardRead } from "../card-read.js";

/** A reader repeats an ARQC within its own transaction, so this reaches back much further than needed. */
const REMEMBERED_BLOBS = 1000;

/** The first coming of a blob. */
interface Entry {
  saleId: number | undefined;
}

/** Knows a repeated blob, also one that was damaged on the way. */
export class Ledger {
  /** Hashes and not the blobs, so that no card data stays in memory. Oldest first. */
  readonly #seen = new Map<string, Entry>();
  /** The last ARQC that parsed. Its blob and its message, in hex, are kept only as long as its sale. */
  #last: (Entry & { ksn?: string; forms: string[] }) | undefined;

  /** Notes a blob, or says where it came before. */
  repeatOf(blob: Uint8Array, saleId: number | undefined): Entry | undefined {
    const hash = toHex(sha256(blob));
    const first = this.#seen.get(hash);
    if (first) return first;
    const [oldest] = this.#seen.set(hash, { saleId }).keys();
    if (this.#seen.size > REMEMBERED_BLOBS) this.#seen.delete(oldest as string);
    return undefined;
  }

  /** The same for an ARQC. No two reads share a KSN, and a copy that is cut short holds nothing new. */
  repeatOfCard({ arqc, ksn }: CardRead, message: Uint8Array, saleId: number | undefined): Entry | undefined {
    const last = this.#last;
    const forms = [toHex(arqc.bytes), toHex(message)];
    const isCut = forms.some((form, index) => last?.forms[index]?.startsWith(form));
    const hasSameKsn = arqc.error && last?.ksn && forms[0]?.includes(last.ksn);
    if (isCut || hasSameKsn) return last;
    const first = this.repeatOf(arqc.bytes, saleId);
    if (!first && !arqc.error) this.#last = { saleId, ksn, forms: saleId === undefined ? [] : forms };
    return first;
  }

  /** Lets go of the card data of every sale but this one. */
  keepOnly(saleId: number | undefined): void {
    if (this.#last && this.#last.saleId !== saleId) this.#last.forms = [];
  }
}

import type { MemberInfo } from "../../metadata/values.js";
import type { UnknownTag } from "../../tlv/unknown-tags.js";
import { joinPath } from "../read/unknown.js";
import { refuse, stepInto, takeArray, takeBytes, takeKeys, takeTag } from "./json-input.js";

const KEYS = [{ name: "path" }, { name: "tag" }, { name: "value" }, { name: "index" }];

/** The entries of an `unknown` list, waiting for the containers that their paths name. */
export class UnknownPool {
  readonly #byPath = new Map<string, { position: number; tags: UnknownTag[] }>();

  /** `resolve` gives the path of an entry from the one that it has, if any. */
  constructor(json: unknown = [], resolve = (path?: string): string => path ?? "") {
    for (const [position, entry] of takeArray(json, "unknown").entries()) {
      const here = stepInto("unknown", position);
      const { path, tag, value, index } = Object.fromEntries(takeKeys(entry, KEYS, here));
      if (path !== undefined && typeof path !== "string") refuse(`${here}.path`, "must be tags such as 84/A3");
      if (index !== undefined && !(Number.isInteger(index) && (index as number) >= 0)) {
        refuse(`${here}.index`, "must be a whole number from 0");
      }
      const key = resolve(path?.toUpperCase().replace(/\s|0X|\[0\]|^\/|\/$/g, ""));
      const waiting = this.#byPath.get(key) ?? { position, tags: [] };
      const unknown: UnknownTag = { tag: takeTag(tag, `${here}.tag`), value: takeBytes(value, `${here}.value`) };
      waiting.tags.push(index === undefined ? unknown : { ...unknown, index: index as number });
      this.#byPath.set(key, waiting);
    }
  }

  /** Takes the entries of the container at `path`, and of the groups among its members. */
  take(path: string, members: readonly MemberInfo[] = [], within = ""): UnknownTag[] {
    const own = this.#byPath.get(path)?.tags ?? [];
    this.#byPath.delete(path);
    const inGroups = members.flatMap((group) =>
      "members" in group ? this.take(joinPath(path, group.tag), group.members, joinPath(within, group.tag)) : [],
    );
    return [...(within ? own.map((entry) => ({ ...entry, within })) : own), ...inGroups];
  }

  /** Drops the entries at and below `path`, whose bytes are already given. */
  dropBelow(path: string): void {
    for (const key of this.#byPath.keys()) {
      if (path === "" || key === path || key.startsWith(`${path}/`)) this.#byPath.delete(key);
    }
  }

  /** Refuses an entry that no container took, since it would be lost. */
  finish(): void {
    for (const { position } of this.#byPath.values()) {
      refuse(`unknown[${position}].path`, "names no container among the fields that are given");
    }
  }
}

import { expect, it } from "vitest";
import { lostFrom } from "./lost-json.js";

it.each([
  [{ a: 1 }, { a: 1, b: 2 }, []],
  [[1, 3], [1, 2, 3], []],
  [{ free: "x" }, { free: "y" }, []],
  [{ free: "x" }, { free: 1 }, ['.free was "x", and is 1']],
  [{ a: { b: 1 } }, { a: {} }, [".a.b was 1, and is undefined"]],
  [[1, 2], [2, 1], ["[1] was 2, and is undefined"]],
  [[1, 1], [1], ["[1] was 1, and is undefined"]],
])("from %j, %j has lost %j", (was, is, losses) => {
  expect(lostFrom(was, is, "", (path) => path === ".free")).toEqual(losses);
});

import { setInterval, setTimeout } from "node:timers";
import { afterAll, beforeAll, expect, vi } from "vitest";

// Files share a worker, so a fake clock that one leaves behind would hang whichever happens to run next.
function expectRealTimers() {
  expect([globalThis.setTimeout, globalThis.setInterval]).toEqual([setTimeout, setInterval]);
}

beforeAll(expectRealTimers);
afterAll(() => {
  vi.restoreAllMocks();
  expectRealTimers();
});

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const read = (name: string) => JSON.parse(readFileSync(new URL(`../${name}`, import.meta.url), "utf8"));
const { engines, peerDependencies, devDependencies } = read("package.json");

/** The oldest version of Node that a range names, as a number to compare. */
function oldest(range: string) {
  const versions = [...range.matchAll(/(\d+)(?:\.(\d+))?[.\d]*/g)];
  return Math.min(...versions.map(([, major, minor = 0]) => Number(major) * 1000 + Number(minor)));
}

it("promises no older Node than the packages that users get with it", () => {
  const packages = Object.entries(read("package-lock.json").packages).filter(
    ([, { dev, engines }]) => !dev && engines?.node,
  );
  expect(packages.length).toBeGreaterThan(5);
  expect(packages.filter(([, one]) => oldest(one.engines.node) > oldest(engines.node)).map(([path]) => path)).toEqual(
    [],
  );
});

it.each(["mqtt", "serialport"])("promises no older %s than is tested", (name) => {
  expect(peerDependencies[name]).toBe(devDependencies[name]);
});

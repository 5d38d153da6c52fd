import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type BrowserContextOptions, chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { locate } from "../transports/processes.js";

/** Text that must stay text, wherever it comes from. */
export const HOSTILE = "</script><img src=x onerror=alert(1)> {{ 1 + 1 }} | `tick`";

const quoted = JSON.stringify(HOSTILE);
const OVERLAY = `
command: Hostile
id: "7F7F"
title: ${quoted}
evidence: inferred
effect: read
doc: ${quoted}
request:
  fields:
    note: { tag: "81", type: text, doc: ${quoted}, default: ${quoted} }
gaps: [${quoted}]
examples:
  - { title: ${quoted}, request: { note: ${quoted} }, payload: "7F7F 81${Buffer.from([HOSTILE.length, ...Buffer.from(HOSTILE)]).toString("hex")}" }
---
notification: TransactionOperationComplete
codes: { MadeUpEnd: { code: F0F0F001 } }
`;

const root = fileURLToPath(new URL("../../..", import.meta.url));
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Builds a copy of the project's site, with an overlay of one more command, whose texts are hostile. */
async function build(folder: string) {
  for (const path of [
    "docs",
    "generated",
    "generator",
    "runtime",
    "schema",
    "scripts",
    "toolkit",
    "package.json",
    "tsconfig.json",
  ]) {
    const filter = (source: string) => !/\.vitepress.(cache|dist|\.temp)/.test(source);
    cpSync(join(root, path), join(folder, path), { recursive: true, filter });
  }
  mkdirSync(join(folder, "overlay"));
  writeFileSync(join(folder, "overlay", "hostile.yaml"), OVERLAY);
  const vitepress = join(root, "node_modules/vitepress/bin/vitepress.js");
  const env = { ...process.env, NODE_ENV: "production", DOCS_BASE: "/", DYNAFLEX_OVERLAY: "overlay" };
  await promisify(execFile)(process.execPath, [vitepress, "build", "docs"], { cwd: folder, env });
  return join(folder, "docs/.vitepress/dist");
}

/** The built site on loopback, and Chromium to visit it with. */
export async function startSite() {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch", "site-"));
  const remove = () => rmSync(folder, { recursive: true });
  const dist = await build(folder).catch((error) => {
    remove();
    throw error;
  });
  const fileAt = (path: string) => join(dist, path.replace(/\/$/, "/index.html"));
  const server = createServer(({ url = "" }, response) => {
    const file = fileAt(new URL(url, "http://127.0.0.1").pathname);
    if (!extname(file) || !existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "" }).end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = await chromium.launch({ executablePath: locate("chromium") });

  /** A fresh tab. The test fails if it logs an error, opens a dialog or asks for anything from another host. */
  async function newPage(options?: BrowserContextOptions) {
    const page = await browser.newPage({ baseURL: origin, viewport: { width: 1400, height: 900 }, ...options });
    const problems: string[] = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(String(error)));
    page.on("dialog", (dialog) => {
      problems.push(`A dialog said ${dialog.message()}`);
      return dialog.dismiss();
    });
    await page.route(
      (url) => url.origin !== origin,
      (route) => {
        problems.push(`A request went to ${route.request().url()}`);
        return route.abort();
      },
    );
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    return page;
  }

  return {
    dist,
    fileAt,
    newPage,
    async visit(path: string, options?: BrowserContextOptions) {
      const page = await newPage(options);
      await page.goto(path, { waitUntil: "networkidle" });
      return page;
    },
    async stop() {
      await browser.close();
      server.close();
      remove();
    },
  };
}

export type Site = Awaited<ReturnType<typeof startSite>>;

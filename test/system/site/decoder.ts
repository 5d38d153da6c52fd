import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { CASES, textOf } from "../../toolkit/input/pasted/cases.js";
import { HOSTILE, type Site } from "./site.js";

const DISPLAY_DECLINED = "AA00 8104 01001803 8405 1803 820107";

const row = (page: Page, name: string) =>
  page.getByRole("treeitem").filter({ has: page.getByText(name, { exact: true }) });
const lit = async (page: Page, role: string) =>
  (await page.locator(`.bytes .${role}`).allTextContents()).join("").trim();
const output = (page: Page, name: string) => page.getByRole("region", { name }).locator("pre").textContent();

export function describeDecoder(site: () => Site) {
  async function paste(text: string) {
    const page = await site().visit("/decoder.html");
    await page.getByRole("textbox", { name: "Hex" }).fill(text);
    return page;
  }

  async function pick(label: string) {
    const page = await site().visit("/decoder.html");
    await page.getByRole("button", { name: "Build a request" }).click();
    await page.locator("select[name=request]").selectOption({ label });
    return page;
  }

  describe("its decoder", () => {
    it("explains the bits of an EMV field, and lights up the byte that holds each", async () => {
      const page = await site().visit("/decoder.html");
      const label = "DecryptedBatchData: A chip card that was verified by signature";
      await page.locator("select[name=sample]").selectOption({ label });
      expect(await row(page, "overFloorLimit").textContent()).toContain("The amount is over the floor limit.");
      expect(await row(page, "method").textContent()).toContain("Signature");
      expect(await row(page, "sdaFailed").count()).toBe(0);
      await row(page, "overFloorLimit").hover();
      expect(await lit(page, "value")).toBe("80");
    });

    it("lights up the bytes of the field that is pointed at or focused, and the field of a byte", async () => {
      const page = await paste(DISPLAY_DECLINED);
      expect(await row(page, "message").textContent()).toContain("Declined");
      await row(page, "message").hover();
      expect([await lit(page, "header"), await lit(page, "value")]).toEqual(["82 01", "07"]);
      await row(page, "header").focus();
      expect([await lit(page, "header"), await lit(page, "value")]).toEqual(["81 04", "01 00 18 03"]);
      await page.locator(".bytes span").nth(5).hover();
      expect(await page.locator(".row.active .name").textContent()).toBe("reference");
    });

    it.for([
      [
        "a C array",
        "{ 0xaa, 0x00, 0x81, 0x04, 0x01, 0x00, 0x18, 0x03,\n0x84, 0x05, 0x18, 0x03, 0x82, 0x01, 0x07 };",
        1,
      ],
      ["one message over two lines", "AA 00 81 04 01 00 18 03\n84 05 18 03 82 01 07", 1],
      ["a message a line", `${DISPLAY_DECLINED}\n\n${DISPLAY_DECLINED}`, 2],
    ] as const)("reads %s", async ([, text, count]) => {
      const page = await paste(text);
      expect([await row(page, "message").count(), await page.getByRole("alert").count()]).toEqual([count, 0]);
    });

    it("reads every case that people have pasted", async () => {
      const page = await paste("");
      for (const { file, options, shown, results } of CASES) {
        await page.getByRole("textbox", { name: "Hex" }).fill(textOf(file));
        await page.locator("select[name=type]").selectOption(options?.packets ? "packets" : (options?.type ?? ""));
        const errors = results.filter((result) => "error" in result).length;
        const decoded = await page.getByRole("region", { name: "Decoded" }).allTextContents();
        expect([decoded.length, await page.getByRole("alert").count()], file).toEqual([
          results.length - errors,
          errors,
        ]);
        expect(decoded.join(), file).toContain(shown);
      }
    });

    it("opens the bytes of an example in the reference", async () => {
      const page = await site().visit("/reference/commands/display-message.html");
      await page.getByRole("link", { name: "Open in the decoder" }).first().click();
      expect(await page.getByRole("textbox", { name: "Hex" }).inputValue()).toBe(DISPLAY_DECLINED.replaceAll(" ", ""));
      expect(await row(page, "message").textContent()).toContain("Declined");
    });

    it("says what is wrong, and shows what could be read", async () => {
      const page = await paste(DISPLAY_DECLINED.slice(0, -2));
      expect(await page.getByRole("alert").textContent()).toMatch(/\b8\b/);
      expect(await row(page, "id").textContent()).toContain("1803");
    });

    it("keeps hostile pasted text and bytes as text", async () => {
      const page = await paste(HOSTILE);
      expect(await page.getByRole("alert").textContent()).toMatch(/hex/i);
      const payload = Buffer.from([0xdf, 0x01, 0x81, HOSTILE.length, ...Buffer.from(HOSTILE)]);
      const hex = `AA0081040100DF0184${payload.length.toString(16)}${payload.toString("hex")}`;
      await page.getByRole("textbox", { name: "Hex" }).fill(hex);
      expect(await row(page, "data").textContent()).toContain(HOSTILE);
      expect(await page.locator("img[onerror]").count()).toBe(0);
    });

    it("decodes every example that it offers", async () => {
      const page = await paste("");
      const samples = page.locator("select[name=sample]");
      const count = await samples.locator("option").count();
      expect(count).toBeGreaterThan(50);
      for (let index = 1; index < count; index++) {
        await samples.selectOption({ index });
        expect(await page.locator(".notice").allTextContents(), `example ${index}`).toEqual([]);
      }
    });

    it("makes the hex and the TypeScript of a filled-in form, and decodes them", async () => {
      const page = await pick("1803 Display Message");
      await page.getByLabel("timeoutSeconds").fill("5");
      await page.getByLabel("message", { exact: true }).selectOption("Approved");
      expect(await output(page, "Hex")).toBe("AA0081040100180384081803810105820103");
      expect(await output(page, "TypeScript")).toContain(
        "await client.displayMessage({ timeoutSeconds: 5, message: DisplayString.Approved });",
      );
      await page.getByRole("button", { name: "Decode these bytes" }).click();
      expect(await row(page, "message").textContent()).toContain("Approved");
    });

    it("names the field whose value is refused", async () => {
      const page = await pick("1001 Start Transaction");
      await page.getByLabel("amount", { exact: true }).fill("12.50");
      expect(await page.getByRole("alert").textContent()).toContain("transaction.amount");
    });

    it("builds the request that sets a property", async () => {
      const page = await pick("Set 1.2.3.1.2.1 Display Orientation");
      await page.getByLabel("value").selectOption("StripeAtLeft");
      expect(await output(page, "Hex")).toBe("AA0081040100D1118410D1118501018704020301028903C10102");
      expect(await output(page, "TypeScript")).toContain('set("DisplayOrientation", Orientation.StripeAtLeft)');
    });

    it("has a form for every request, which starts out valid if it is a command's", async () => {
      const page = await pick("DF01 Echo");
      const requests = page.locator("select[name=request]");
      const commands = await requests.locator("optgroup[label=Commands] option").count();
      const labels = await requests.locator("option").allTextContents();
      for (const [index, label] of labels.entries()) {
        await requests.selectOption({ index });
        if (index < commands) expect(await page.getByRole("alert").allTextContents(), label).toEqual([]);
      }
    });

    it("keeps hostile text of the schema as text in a form", async () => {
      const page = await pick(`7F7F ${HOSTILE}`);
      expect(await page.locator(".control .hint").textContent()).toBe(HOSTILE);
      expect(await output(page, "TypeScript")).toContain(JSON.stringify(HOSTILE));
      expect(await page.locator("img[onerror]").count()).toBe(0);
    });
  });
}

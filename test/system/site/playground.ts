import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { parseArqc, toHex } from "../../../toolkit/index.js";
import { type SimulatorOptions, simulator } from "../../../toolkit/simulator/index.js";
import { LINKS, type LinkName, plugIn } from "./links.js";
import type { Site } from "./site.js";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const result = async (page: Page) => (await region(page, "Result").innerText()).replace(/\s+/g, " ");

const links = Object.keys(LINKS) as LinkName[];

async function ask(page: Page, link: LinkName) {
  await page.getByLabel("A real reader on").selectOption(link);
  await press(page, "Connect a reader");
}

export function describePlayground(site: () => Site) {
  async function start(card = "visa") {
    const page = await site().visit("/playground.html");
    await page.getByLabel("Test card").selectOption(card);
    await press(page, "Start payment");
    return page;
  }

  async function connect(link: LinkName, options?: SimulatorOptions) {
    const [page, reader] = [await site().newPage(), simulator(options)];
    const port = await plugIn(page, reader, link);
    await page.goto("/playground.html");
    await ask(page, link);
    await page.getByText(LINKS[link].product).waitFor();
    return { page, reader, port };
  }

  describe("its playground", () => {
    it("takes a tap, an insert and a swipe in a row, and decodes the traffic", async () => {
      const page = await site().visit("/playground.html");
      expect(await page.getByRole("status", { name: "Display" }).textContent()).toBe("WELCOME");
      expect(await page.getByRole("button", { name: "Tap" }).isDisabled()).toBe(true);
      for (const [gesture, event] of Object.entries({
        Tap: "ContactlessArqc",
        Insert: "ContactArqc",
        Swipe: "StripeArqc",
      })) {
        await press(page, "Start payment");
        await press(page, gesture);
        expect(await result(page)).toContain(`cardRead entryMode ${gesture.toLowerCase()} last4 1111`);
        expect(await region(page, "Traffic").textContent()).toMatch(new RegExp(`StartTransaction.*${event}`));
        expect(await region(page, "Decoded").textContent()).toMatch(/DFDF59ciphertext[0-9A-F]{16}/);
      }
    });

    it("sends the amount as it was typed, and refuses one that is not clear", async () => {
      const page = await site().visit("/playground.html");
      await page.getByLabel("Amount").fill("1,250");
      await press(page, "Start payment");
      expect(await page.getByRole("alert").textContent()).toContain("1,250");
      await page.getByLabel("Amount").fill("7,05");
      await press(page, "Start payment");
      expect(await region(page, "Decoded").textContent()).toContain("9F 02 06 00 00 00 00 07 05");
    });

    it("cancels a payment on the reader", async () => {
      const page = await start();
      await page.getByRole("button", { name: "Tap", disabled: false }).waitFor();
      await press(page, "Cancel");
      expect(await result(page)).toContain("cancelled");
      expect(await region(page, "Traffic").textContent()).toContain("CancelTransaction");
    });

    it("shows a payment's warnings", async () => {
      const page = await site().visit("/playground.html");
      await page.getByLabel("The simulated reader").selectOption("Cuts the card's data short");
      await press(page, "Start payment");
      await press(page, "Tap");
      expect(await result(page)).toContain("unreadable The card's data arrived damaged.");
    });

    it("lets the cardholder choose an application", async () => {
      const page = await start("twoApplications");
      await press(page, "Insert");
      await press(page, "VISA ELECTRON");
      expect(await result(page)).toContain("last4 0010 brand visa applicationName VISA ELECTRON");
    });

    it.for(links)("pays over %s, and leaves the card's data out of the page", async (link) => {
      const { page, reader } = await connect(link);
      await press(page, "Start payment");
      expect(await result(page)).toContain("last4 1111");
      const [issued] = reader.arqcs;
      expect(issued?.amount).toBe(1250);
      expect(await region(page, "Decoded").textContent()).toContain("[redacted]");
      const { encryptedData, maskedChipTrack2 } = parseArqc(issued?.bytes ?? new Uint8Array());
      const shown = (await page.locator("body").textContent())?.replace(/\s/g, "");
      expect(shown).not.toContain(toHex(encryptedData?.ciphertext ?? new Uint8Array()).slice(0, 16));
      expect(shown).not.toContain(maskedChipTrack2 ?? "");
    });

    it.for(links)("lets go of %s on going back to the simulator, and can connect again", async (link) => {
      const { page, reader, port } = await connect(link);
      await press(page, "Back to the simulator");
      await page.getByText("WELCOME").waitFor();
      await expect.poll(() => port.attachment).toBeUndefined();
      expect(await page.getByRole("alert").count()).toBe(0);
      await press(page, "Connect a reader");
      await page.getByText(LINKS[link].product).waitFor();
      await press(page, "Start payment");
      expect(await result(page)).toContain("cardRead");
      expect(reader.arqcs).toHaveLength(1);
    });

    it.for(links)("falls back to the simulator when %s is lost in a payment", async (link) => {
      const { page, reader } = await connect(link, { cardholder: "manual" });
      await press(page, "Start payment");
      await expect.poll(() => reader.isBusy, { timeout: 20_000 }).toBe(true);
      reader.unplug();
      await page.getByRole("alert").getByText("simulator again").waitFor();
      await press(page, "Start payment");
      await press(page, "Tap");
      expect(await result(page)).toContain("cardRead");
    });

    it("cancels the payment and lets go of the reader when the page is left", async () => {
      const { page, reader, port } = await connect("USB", { cardholder: "manual" });
      await press(page, "Start payment");
      await expect.poll(() => reader.isBusy, { timeout: 20_000 }).toBe(true);
      await page.getByRole("link", { name: "Decoder" }).click();
      await expect.poll(() => [reader.isBusy, port.attachment], { timeout: 20_000 }).toEqual([false, undefined]);
    });

    it.for(links)("says what is needed in a browser that cannot reach %s, and keeps the simulator", async (link) => {
      const page = await site().newPage();
      await page.addInitScript(
        (name) => Object.defineProperty(navigator, name, { value: undefined }),
        LINKS[link].property,
      );
      await page.goto("/playground.html");
      await ask(page, link);
      expect(await page.getByRole("alert").textContent()).toContain("Chrome or Edge");
      await press(page, "Start payment");
      await press(page, "Swipe");
      expect(await result(page)).toContain("cardRead");
    });
  });
}

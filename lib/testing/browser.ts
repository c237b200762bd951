import { chromium, type Page } from "playwright-core";
import { findOnPath } from "../grading/running/executables.ts";

/** Lends a test a page in the headless Chromium on PATH. */
export async function withBrowserPage(work: (page: Page) => Promise<void>): Promise<void> {
  await using browser = await chromium.launch({ executablePath: findOnPath("chromium") });
  await work(await browser.newPage());
}

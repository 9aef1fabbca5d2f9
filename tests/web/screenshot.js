// Photographs the page as a newcomer finds it, into the file that is given.
import { launch } from "./browser.js";

const site = await launch();
const { page } = await site.open(undefined, {
  viewport: { width: 1140, height: 500 },
  deviceScaleFactor: 1.25,
  colorScheme: "light",
});
await page.hover(".cause >> nth=-1");
await page.screenshot({ path: process.argv[2] });
await site.close();

// Photographs the page as a newcomer finds it, into the file that is given.
import { launch } from "./browser.js";

const site = await launch();
const { page } = await site.open(undefined, {
  viewport: { width: 980, height: 440 },
  deviceScaleFactor: 1.5,
  colorScheme: "light",
});
await page.hover(".cause >> nth=-1");
await page.screenshot({ path: process.argv[2] });
await site.close();

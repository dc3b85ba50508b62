import { gzipSync } from "node:zlib";

export const gzipped = async (url) => gzipSync(await (await fetch(url)).arrayBuffer(), { level: 9 }).length;

/** The gzipped bytes of each file that the page has fetched so far, the worker's aside. */
export async function firstDownload(page, site) {
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const own = [...new Set([site, `${site}favicon.svg`, ...urls])].filter((url) => !/worker|jobs/.test(url));
  return Object.fromEntries(
    await Promise.all(own.map(async (url) => [url.slice(site.length), await gzipped(url)])),
  );
}

import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  // These need the sites that scripts/test-hosts builds.
  testIgnore: process.env.HOSTS ? [] : "hosts.spec.js",
  forbidOnly: true,
  fullyParallel: true,
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: {
      executablePath: process.env.CHROMIUM,
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
      ],
    },
  },
});

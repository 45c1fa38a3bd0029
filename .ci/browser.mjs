// Opens the browser example in headless Chromium, moves the pointer and checks the canvas's pixels.
//
//     node .ci/browser.mjs EXAMPLE.wasm [SCREENSHOT.png]
//
// CHROMIUM names the browser, if it is not `chromium` on the PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const [wasm, screenshot] = process.argv.slice(2);
const files = {
  '/': ['text/html', new URL('../examples/browser/index.html', import.meta.url)],
  '/target/wasm32-unknown-unknown/release/ellipsa_browser.wasm': ['application/wasm', wasm],
};
const server = createServer(({ url }, response) => {
  if (!files[url]) return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': files[url][0] }).end(readFileSync(files[url][1]));
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const profile = mkdtempSync(join(tmpdir(), 'ellipsa-browser-'));
const flags = [
  '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync',
  '--disable-background-networking', '--disable-component-update', '--window-size=1000,800',
  '--remote-debugging-pipe', `--user-data-dir=${profile}`,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), // It will not start as root otherwise.
];
const stdio = ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'];
const browser = spawn(process.env.CHROMIUM ?? 'chromium', flags, { stdio });

// The DevTools protocol: JSON messages, each ended by a NUL.
const waiting = [];
let unread = '';
browser.stdio[4].setEncoding('utf8').on('data', (text) => {
  const messages = (unread + text).split('\0');
  unread = messages.pop();
  for (const message of messages.map((each) => JSON.parse(each))) waiting[message.id]?.(message);
});
async function send(method, params, sessionId) {
  const { result, error } = await new Promise((resolve) => {
    const id = waiting.push(resolve) - 1;
    browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
  });
  if (error) throw new Error(`${method}: ${error.message}`);
  return result;
}

async function eventually(description, holds) {
  for (const deadline = Date.now() + 60_000; !(await holds()); await sleep(100)) {
    if (Date.now() > deadline) throw new Error(`waited 60 s for: ${description}`);
  }
  console.log(`ok: ${description}`);
}

async function check() {
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { targetId } = await send('Target.createTarget', { url });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  const page = (method, params) => send(method, params, sessionId);
  const canvas = async (call) => {
    const expression = `document.querySelector('canvas')?.${call}`;
    return (await page('Runtime.evaluate', { expression, returnByValue: true })).result.value;
  };
  const pixels = (...area) => canvas(`getContext('2d').getImageData(${area}).data.join()`);
  const expect = (description, x, y, rgba) =>
    eventually(description, async () => (await pixels(x, y, 1, 1)) === rgba);
  const point = async (x, y) => {
    const box = await canvas('getBoundingClientRect().toJSON()');
    await page('Input.dispatchMouseEvent', { type: 'mouseMoved', x: box.x + x, y: box.y + y });
  };

  const [night, amber, white, black] = ['20,24,36', '255,136,0', '255,255,255', '0,0,0'].map(
    (rgb) => `${rgb},255`,
  );
  await expect('the background is drawn', 2, 2, night);
  await point(100, 250);
  await expect('the firefly comes to the pointer', 100, 250, amber);
  await expect('the left eye looks left', 276, 248, black);
  await point(700, 250);
  await expect('it follows the pointer', 700, 250, amber);
  await expect('it leaves no trail', 100, 250, night);
  await expect('the eye looks away', 276, 248, white);
  const before = await pixels(650, 200, 100, 100);
  await eventually('the scene moves', async () => (await pixels(650, 200, 100, 100)) !== before);
  if (screenshot) writeFileSync(screenshot, (await page('Page.captureScreenshot')).data, 'base64');
}

const exit = once(browser, 'exit');
try {
  await Promise.race([check(), exit.then(() => Promise.reject(new Error('the browser ended')))]);
} finally {
  browser.kill();
  await exit;
  server.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
}

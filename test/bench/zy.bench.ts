import { test } from 'vitest';
import { generatedFolder } from './harness';
import { withPage } from './page-harness';
test('x', () =>
  withPage(async (app, page) => {
    await app.answerFolderPicker(generatedFolder(2000, 5000));
    for (const mode of [
      'plain',
      'plain',
      'hold',
      'write',
      'writer',
      'stamps32',
      'stamps256',
      'plain',
      'hold',
      'write',
      'writer',
      'stamps32',
      'stamps256',
    ]) {
      const ms = await page.evaluate(async (mode) => {
        const read = async ({ data: [handle, mode] }) => {
          const files = await Array.fromAsync(handle.values());
          const root = await navigator.storage.getDirectory();
          const fh = await root.getFileHandle('p' + Math.random(), { create: true });
          const pack = mode == 'write' && (await fh.createSyncAccessHandle());
          const w =
            mode == 'writer' &&
            new Worker(
              URL.createObjectURL(
                new Blob([
                  `let h,at=0;onmessage=({data})=>{if(data.name)return data.createSyncAccessHandle().then(x=>{h=x;postMessage(1)});if(data===0)return postMessage(1);at+=h.write(data,{at})}`,
                ]),
              ),
            );
          if (w) {
            w.postMessage(fh);
            await new Promise((r) => (w.onmessage = r));
          }
          const start = performance.now();
          const held = [];
          let at = 0;
          const lane = async () => {
            while (files.length > 0) {
              const f = await files.pop().getFile();
              if (mode.startsWith('stamps')) continue;
              const b = await f.arrayBuffer();
              if (mode == 'hold') held.push(b);
              if (pack) at += pack.write(b, { at });
              if (w) w.postMessage(b, [b]);
            }
          };
          await Promise.all(Array.from({ length: +mode.slice(6) || 8 }, lane));
          const t = performance.now() - start;
          if (w) {
            w.postMessage(0);
            await new Promise((r) => (w.onmessage = r));
          }
          postMessage(t.toFixed(0) + ' ' + (performance.now() - start).toFixed(0));
        };
        const worker = new Worker(URL.createObjectURL(new Blob([`onmessage = ${read}`])));
        worker.postMessage([await showDirectoryPicker(), mode]);
        return new Promise((resolve) => (worker.onmessage = ({ data }) => (worker.terminate(), resolve(data))));
      }, mode);
      process.stdout.write(`${mode} ${ms}\n`);
    }
  }));

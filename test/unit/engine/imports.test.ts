import { expect, test, vi } from 'vitest';
import { ImportService } from '../../../src/engine/imports/service';
import { Workspace } from '../../../src/engine/workspace';

test('a small file is fetched once, and one that cannot be read holds up no other', async () => {
  const [good, gone] = ['GOOD.csv', 'GONE.csv'].map((name) => new File(['Date,Close\n2024-01-02,5\n'], name));
  const [whole, part] = [vi.spyOn(good, 'arrayBuffer'), vi.spyOn(good, 'slice')];
  gone.slice = () => gone;
  gone.arrayBuffer = () => Promise.reject(new DOMException('Moved.', 'NotFoundError'));
  const preview = await new Workspace().part(ImportService).preview({ files: [gone, good], options: {} });
  expect(preview.securities).toMatchObject([{ symbol: 'GOOD', added: 1 }]);
  expect(preview.files.filter(({ problem }) => problem)).toMatchObject([{ name: 'GONE.csv' }]);
  expect([whole.mock.calls.length, part.mock.calls.length]).toEqual([1, 0]);
});

import { expect, test } from 'vitest';
import { UploadBudget } from '@renderer/gpu/upload-budget';

test('a card that loses its context on every upload is given up on, after ever smaller tries', () => {
  const budget = new UploadBudget(1024 * 2 ** 20);
  const tried = [];
  expect(() => {
    while (tried.length < 50) {
      const bytes = Math.min(64 * 2 ** 20, budget.allowed());
      tried.push(bytes / 2 ** 20);
      budget.noteLoss(bytes);
    }
  }).toThrow('draw volumes with the CPU');
  expect(tried).toEqual([64, 32, 16, 8, 4, 4, 4]);
});

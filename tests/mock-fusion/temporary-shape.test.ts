import { expect, test, vi } from 'vitest';
import type { Shape } from '../../mock-fusion/kernel/shape.ts';
import { TemporaryShape } from '../../mock-fusion/model/brep/temporary-shape.ts';

vi.mock('../../mock-fusion/kernel/opencascade.ts', () => ({
  attempt: (work: () => unknown) => work(),
  KernelFailure: Error,
}));
vi.mock('../../mock-fusion/kernel/booleans.ts', () => ({
  combine() {
    throw new Error('no valid solid');
  },
}));

test('a run of booleans that fails goes on failing, and never gives the shape from before it', () => {
  const solid = { faces: [{}], isSolid: true, renamed: () => solid } as unknown as Shape;
  const temporary = new TemporaryShape(solid);
  temporary.combineWith('cut', solid);
  expect(() => temporary.shape).toThrow('no valid solid');
  expect(() => temporary.shape).toThrow('no valid solid');
});

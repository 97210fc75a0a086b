// Takes the place of test/gpu for a WebGL driver that is not installed, so that the report shows the gap.
import { inject, test } from 'vitest';

const driver = inject('driver');

test.skip(`the tests in test/gpu: ${driver} is not installed`, () => {});

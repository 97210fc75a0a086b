import { defineMode } from './render-mode';

/** The plane through the camera's centre. */
export const slice = defineMode({
  name: 'Slice',
  sliceViewName: 'Thin slice',
  thin: true,
  rayCasterCode: 0,
});

// The browser tests that `npm test` leaves to `npm run test:all`: by their file, a part of their title. Every other one
// runs in both, so a new or renamed test is never left out unnoticed. Starting the app costs a test about 5 s of CPU, so
// the quick run has room for the main paths of each feature, but not for every variant or for large studies.
const SLOW = {
  anatomy: ['bone is taken out'],
  annotations: ['the keyboard alone draws'],
  compare: ['the fitted window', 'moving a control', 'signed values', 'landmarks recover'],
  cuts: ['a scene is cut by mouse'],
  diffusion: ['tables under other names'],
  faults: ['opening and closing 50 studies'],
  illustrate: ['the gallery shows', 'a label map shows'],
  layers: ['a served database', 'a database opens', 'layers take over'],
  opening: ['presets can be edited'],
  print: ['from study to surface', 'hostile text', 'pages, order', 'a cell is the view'],
  priors: ['a prior is registered', 'a lesion is followed'],
  projections: [
    'on a real study',
    'the transfer function can be edited',
    'crop, clip',
    'removes the table',
    'more slices than',
    'many slices',
    'past the memory budget',
  ],
  read: ['turning the crosshair', 'any series goes', 'time points'],
  segment: ['growing is stopped', 'the scissors', 'a measurement inside', 'a filtered volume', 'a gamepad'],
  'time-series': ['a region has a curve'],
  walks: ['by mouse', 'by keyboard'],
  work: ['all work comes back', 'work is exported', 'two hosts', 'killing the host', 'a registration'],
};

/** For Playwright's --grep, which sees a test's file and then its titles. */
export const SLOW_PATTERN = Object.entries(SLOW)
  .map(([file, titles]) => `[ /\\\\]${file}\\.spec\\.ts.*(${titles.join('|')})`)
  .join('|');

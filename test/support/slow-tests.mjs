// The browser tests that `npm test` leaves to `npm run test:all`: by their file, a part of their title. Every other one
// runs in both, so a new or renamed test is never left out unnoticed. Starting the app costs a test about 5 s of CPU, so
// the quick run has room for the main paths of each feature, but not for every variant or for large studies.
const SLOW = {
  'all-in-one': ['a voxel keeps', 'a CT is compared'],
  anatomy: ['a tumour from one click', 'bone is taken out'],
  annotations: ['the keyboard alone draws'],
  case: ['a printed cell keeps', 'a series keeps its mode'],
  compare: ['worked out by hand', 'the fitted window', 'moving a control', 'signed values', 'landmarks recover'],
  compatibility: ['data folder opens'],
  cuts: ['a scene is cut by mouse'],
  desktop: ['dialogs start', 'a second window', 'a cancelled job', 'in development'],
  diffusion: ['a zipped diffusion', 'tables under other names'],
  documents: ['an overlay and'],
  faults: ['quick switching', 'opening and closing 50 studies'],
  films: ['a cine keeps', 'a MIP and an illustration turn'],
  hangings: ['flipping and rotating'],
  illustrate: ['the gallery shows', 'a label map shows'],
  layers: ['a served database', 'a database opens', 'layers take over'],
  library: ['a study is found in'],
  opening: ['the demo is one click', 'presets can be edited'],
  pacs: ['a node is entered'],
  pet: ['a click on the fused MIP'],
  print: ['the rod is 50', 'from study to surface', 'hostile text', 'pages, order', 'a cell is the view'],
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
  read: ['feet first', 'stored sagittal', 'turning the crosshair', 'any series goes', 'time points'],
  results: ['leave as DICOM'],
  segment: [
    'growing is stopped',
    'the scissors',
    'a measurement inside',
    'a filtered volume',
    'a filter sequence',
    'a gamepad',
  ],
  'time-series': ['a region has a curve'],
  'viewport-text': ['hiding the text', 'a long study list'],
  vessel: ['a free path'],
  'volume-rendering': ['crop box and clip'],
  walks: ['by mouse', 'by keyboard'],
  work: ['all work comes back', 'work is exported', 'two hosts', 'killing the host', 'a registration'],
};

/** For Playwright's --grep, which sees a test's file and then its titles. */
export const SLOW_PATTERN = Object.entries(SLOW)
  .map(([file, titles]) => `[ /\\\\]${file}\\.spec\\.ts.*(${titles.join('|')})`)
  .join('|');

/** The same for Vitest's files, each of which takes 7 s or more. */
export const SLOW_FILES = [
  'test/gpu/illustration/cuts.test.ts',
  'test/gpu/illustration/maps.test.ts',
  'test/gpu/illustration/marks.test.ts',
  'test/unit/cli/render.test.ts',
  'test/unit/kernels/shear-warp.test.ts',
  'test/unit/layers/build.test.ts',
  'test/unit/pacs/orthanc.test.ts',
  'test/unit/register/register.test.ts',
  'test/unit/study/mutation.test.ts',
  'test/unit/surface/sources.test.ts',
];

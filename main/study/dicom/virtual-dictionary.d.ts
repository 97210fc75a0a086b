/** Made by `dicomDictionary` in scripts/vite-plugins.mjs. */
declare module 'virtual:dicom-dictionary' {
  const table: string;
  export default table;
}
